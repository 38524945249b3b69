// Whether an expression has the same value at another place in a test.

import {
  type Identifier,
  isAwaitExpression,
  isCallExpression,
  isFunctionLikeDeclaration,
  isNewExpression,
  type Node,
} from "typescript/ast";
import { memo } from "../../../shared/memo.js";
import { nodesOf } from "../../uses/syntax.js";
import { calleeWords, hookOf, isCheck } from "../syntax/calls.js";
import {
  ancestorsOf,
  declarationOf,
  freeNamesIn,
  functionAround,
  isAssigned,
  isKnownAt,
  isWithin,
  mentionsIn,
} from "../syntax/scopes.js";
import type { Answer, Assertion } from "../syntax/test-file.js";
import type { Subject } from "./subject.js";

/** A longer answer reads better once, where it is. */
const LONGEST_COPY = 60;

const assignments = new WeakMap<Node, Identifier[]>();

/** Whether the answer can be written just before `statement` in place of where it is. */
export function canMove({ verb, value, node }: Answer, statement: Node): boolean {
  const isSteady = (name: Identifier): boolean =>
    isKnownAt(name, statement) &&
    assignmentsTo(name).every((each) => each.end <= node.pos && (isInHook(each) || isWithin(each, statement.parent)));
  return verb !== "unknown" && (!value || freeNamesIn(value).every(isSteady));
}

/** Whether it can be written there as well. */
export function canCopy(answer: Answer, statement: Node): boolean {
  const { value } = answer;
  const isPlain = !value || (!/[\r\n]/.test(value.getText()) && value.getWidth() <= LONGEST_COPY && !runsCode(value));
  return isPlain && canMove(answer, statement);
}

/** Whether the assertion's arguments can be evaluated just before `statement`. `acts` are those that make the calls. */
export function canAdvance(assertion: Assertion, statement: Node, acts: readonly Node[], subject: Subject): boolean {
  const args = [...assertion.call.arguments];
  const names = args.flatMap(freeNamesIn);
  const { sites } = subject.file;
  const between: Node[] = [...(assertion.test?.body.statements ?? [])].filter(
    ({ pos }) => statement.pos <= pos && pos < assertion.node.pos,
  );
  // Such a statement may change the value, as `expected.id = result.id` does.
  const others = between.filter(
    (each) => !acts.includes(each) && !isCheck(each) && !sites.some(({ node }) => node === each),
  );
  const touched = new Set(others.flatMap(mentionsIn).map(declarationOf));
  const isSteady = (name: Identifier): boolean =>
    isKnownAt(name, statement) &&
    !(declarationOf(name) && touched.has(declarationOf(name))) &&
    assignmentsTo(name).every(
      (each) =>
        isInHook(each) ||
        (each.end <= statement.pos && functionAround(each) === functionAround(statement)) ||
        isInOtherTest(each, statement, subject),
    );
  // A function that the arguments call may be a spy, and the earlier call could then satisfy an assertion about that.
  const ours = new Set(subject.recording.methods.flatMap((method) => method.sites));
  const passesSpy = sites.some((site) => site.kind === "assertion" && between.includes(site.node) && !ours.has(site));
  const looksAtCalls = args.some(
    (each) => /\.mock\b/.test(each.getText()) || [...nodesOf(each)].some(isAwaitExpression),
  );
  return names.every(isSteady) && !looksAtCalls && !(passesSpy && args.some(runsCode));
}

/** Whether evaluating it calls anything but a matcher's factory. */
function runsCode(node: Node): boolean {
  if (isFunctionLikeDeclaration(node)) return false;
  const isCall = isCallExpression(node) && !/^(expect|arg)\./.test(calleeWords(node).join("."));
  return isCall || isNewExpression(node) || isAwaitExpression(node) || node.forEachChild(runsCode) === true;
}

function assignmentsTo(name: Identifier): Identifier[] {
  const source = name.getSourceFile();
  const all = memo(assignments, source, () => mentionsIn(source).filter(isAssigned));
  return all.filter((each) => each.text === name.text && declarationOf(each) === declarationOf(name));
}

function isInHook(node: Node): boolean {
  const body = functionAround(node);
  return ancestorsOf(node).some((each) => each.parent?.parent === body && hookOf(each) !== undefined);
}

function isInOtherTest(node: Node, statement: Node, { file }: Subject): boolean {
  return file.tests.some(({ body }) => isWithin(node, body) && !isWithin(statement, body));
}
