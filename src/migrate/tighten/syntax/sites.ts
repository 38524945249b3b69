// Finds the code that sets a spy up, or asks what it was given.

import {
  type CallExpression,
  isAsExpression,
  isCallExpression,
  isIdentifier,
  isNonNullExpression,
  isParenthesizedExpression,
  isPropertyAccessExpression,
  isStringLiteralLikeNode,
  isVariableDeclaration,
  isVariableStatement,
  type Node,
  NodeFlags,
} from "typescript/ast";
import { answerChain } from "./answers.js";
import { calleeWords, isListed, methodCall, mockerExport, statementOf } from "./calls.js";
import { declarationOf, isWithin } from "./scopes.js";
import type { Assertion, Reference, Site, Test } from "./test-file.js";

const SPY_MATCHER = /Called|Returned|Resolved|^toReturn/;
const CLAIMS = new Map<string, Assertion["claim"]>([
  ["CalledWith", "with"],
  ["Called", "called"],
  ["CalledTimes", "times"],
  ["CalledOnce", "once"],
  ["not.Called", "never"],
]);

export function findSites(nodes: readonly Node[], tests: readonly Test[]): Site[] {
  const constants = new Set<Node>();
  const placed = (subject: Node, node: Node): Omit<Site, "kind"> => ({
    subject,
    node,
    reference: referenceOf(subject, constants),
    test: tests.findLast(({ body }) => isWithin(node, body)),
  });
  const sites = nodes.flatMap((node): Site[] => {
    if (isPropertyAccessExpression(node) && node.name.text === "calls") {
      const { expression: owner } = node;
      const isLog = isPropertyAccessExpression(owner) && owner.name.text === "mock";
      return isLog ? [{ kind: "calls", ...placed(owner.expression, node) }] : [];
    }
    if (!isCallExpression(node)) return [];
    const whole = statementOf(node) ?? node;
    const assertion = assertionAt(node);
    if (assertion) return [{ kind: "assertion", call: node, claim: assertion.claim, ...placed(assertion.spy, whole) }];
    const resetSpy = resetBy(node);
    if (resetSpy) return [{ kind: "reset", ...placed(resetSpy, whole) }];

    const { spy, answers } = answerChain(node);
    const isInChain = answerChain(node.parent.parent).answers.length > 0 && isPropertyAccessExpression(node.parent);
    if (isInChain || (answers.length === 0 && !(isSpyOn(node) && (whole !== node || constantOf(node))))) return [];
    const owner = constantOf(node) ?? whole;
    const condition = isCallExpression(spy) && mockerExport(spy.expression) === "calledWith" ? spy : undefined;
    const own = answers.map((answer) => ({ ...answer, node: owner }));
    return [{ kind: "set-up", answers: own, condition, ...placed(condition?.arguments[0] ?? spy, owner) }];
  });
  const names = [...constants].flatMap((value): Site[] => {
    const node = constantOf(value) as Node;
    const isFound = sites.some((site) => site.node === node);
    return isFound ? [] : [{ kind: "set-up", answers: [], condition: undefined, ...placed(value, node) }];
  });
  return [...sites, ...names].sort((first, second) => first.node.pos - second.node.pos);
}

function assertionAt(call: CallExpression): { spy: Node; claim: Assertion["claim"] } | undefined {
  const matcher = methodCall(call);
  if (!matcher || !SPY_MATCHER.test(matcher.name)) return undefined;
  const { receiver, name } = matcher;
  const isNegated = isPropertyAccessExpression(receiver) && receiver.name.text === "not";
  const expectation = isNegated ? receiver.expression : receiver;
  if (!isCallExpression(expectation) || calleeWords(expectation)[0] !== "expect") return undefined;
  const [spy, message] = expectation.arguments;
  const claim = CLAIMS.get((isNegated ? "not." : "") + name.replace(/^to(HaveBeen|Be)/, ""));
  const isNever = claim === "times" && call.arguments[0]?.getText() === "0";
  const isPlain = !message && isIdentifier(expectation.expression);
  return spy && { spy, claim: !isPlain ? "other" : isNever ? "never" : (claim ?? "other") };
}

function resetBy(call: CallExpression): Node | undefined {
  if (/^(reset|clear)Spies$/.test(mockerExport(call.expression) ?? "")) return call.arguments[0];
  const method = methodCall(call);
  return method && /^mock(Reset|Clear|Restore)$/.test(method.name) ? method.receiver : undefined;
}

function isSpyOn(call: CallExpression): boolean {
  return /^(jest|vi)\.spyOn$/.test(calleeWords(call).join(".")) && call.arguments.length === 2;
}

/** The statement `const name = value`. */
function constantOf(value: Node): Node | undefined {
  const { parent } = value;
  if (!isVariableDeclaration(parent) || parent.initializer !== value || !isIdentifier(parent.name)) return undefined;
  const statement = parent.parent.parent;
  if (!isVariableStatement(statement) || statement.modifiers || !isListed(statement)) return undefined;
  const { declarations, flags } = statement.declarationList;
  return declarations.length === 1 && flags & NodeFlags.Const ? statement : undefined;
}

/** It adds to `constants` the value of each constant that it looks through. */
function referenceOf(node: Node, constants?: Set<Node>): Reference | undefined {
  const under = (owner: Node, key: string): Reference | undefined => {
    const reference = referenceOf(owner);
    return reference && { root: reference.root, keys: [...reference.keys, key] };
  };
  if (isParenthesizedExpression(node) || isAsExpression(node) || isNonNullExpression(node))
    return referenceOf(node.expression, constants);
  if (isPropertyAccessExpression(node)) return under(node.expression, node.name.text);
  if (isIdentifier(node)) {
    const declaration = constants && declarationOf(node);
    const value = declaration && isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    const named = value && constantOf(value) && referenceOf(answerChain(value).spy);
    if (!named || named.keys.length === 0) return { root: node, keys: [] };
    constants?.add(value);
    return named;
  }
  if (!isCallExpression(node)) return undefined;
  const [first, key] = node.arguments;
  if (first && key && isSpyOn(node))
    return isStringLiteralLikeNode(key) && /^[\w$]+$/.test(key.text) ? under(first, key.text) : undefined;
  return first && /^(jest|vi)\.mocked$/.test(calleeWords(node).join(".")) ? referenceOf(first, constants) : undefined;
}
