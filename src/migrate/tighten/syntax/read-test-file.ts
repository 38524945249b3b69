import { resolve } from "node:path";
import {
  type CallExpression,
  isArrowFunction,
  isBinaryExpression,
  isBlock,
  isCallExpression,
  isFunctionExpression,
  isIdentifier,
  isImportClause,
  isImportSpecifier,
  isStringLiteralLikeNode,
  isTypeReferenceNode,
  isVariableDeclaration,
  type Node,
  type SourceFile,
  SyntaxKind,
} from "typescript/ast";
import { memo } from "../../../shared/memo.js";
import { entriesOf, nodesOf } from "../../uses/syntax.js";
import { givenAnswer } from "./answers.js";
import { calleeWords, isListed, makesLooseMock, mockedBy, mockerExport, statementOf } from "./calls.js";
import type { MockHelper } from "./mock-helpers.js";
import { ancestorsOf, declarationOf } from "./scopes.js";
import { findSites } from "./sites.js";
import type { Creation, LooseMock, Test, TestFile } from "./test-file.js";

/** `mockHelperCalledBy` is asked about each call of an imported name that has no arguments. */
export function readTestFile(
  source: SourceFile,
  mockHelperCalledBy: (call: CallExpression) => MockHelper | undefined,
): TestFile {
  const { text } = source;
  const nodes = [...nodesOf(source)];
  const calls = nodes.filter(isCallExpression);
  const tests = calls.flatMap(testAt);
  const mocks = new Map<Node, LooseMock>();
  const creations = calls.flatMap((call) => {
    if (makesLooseMock(call)) return creationAt(call, mocks);
    const callee = call.arguments.length === 0 && isIdentifier(call.expression) && declarationOf(call.expression);
    const helper = callee && (isImportSpecifier(callee) || isImportClause(callee)) && mockHelperCalledBy(call);
    return helper ? creationAt(call, mocks, helper) : [];
  });
  const mockTypes = nodes.filter(isTypeReferenceNode).flatMap((node) => {
    const mocked = node.typeArguments?.[0];
    return mocked && /^Mock(Of|Function)$/.test(mockerExport(node.typeName) ?? "") ? [{ node, mocked }] : [];
  });
  return {
    path: resolve(source.fileName),
    text,
    source,
    mocks: [...mocks.values()],
    creations,
    tests,
    sites: findSites(nodes, tests),
    mockTypes,
  };
}

function testAt(call: CallExpression): Test[] {
  const [first = "", ...modifiers] = calleeWords(call);
  const body = [...call.arguments].findLast((each) => isArrowFunction(each) || isFunctionExpression(each))?.body;
  if (!/^[fx]?(it|test)$/.test(first) || !body || !isBlock(body) || call.arguments.length < 2) return [];
  const blocks = ancestorsOf(call)
    .filter(isCallExpression)
    .filter((each) => each === call || /^([fx]?describe|suite)$/.test(calleeWords(each)[0] ?? ""))
    .reverse();
  const isPlain = ![...modifiers, ...blocks.flatMap(calleeWords)].some((word) => /^(concurrent|fail)/.test(word));
  return [{ call, body, title: new RegExp(`(^| > )${blocks.map(titlePattern).join(" > ")}$`, "s"), isPlain }];
}

/** What a table fills in, as for `%s` and `$name`, may be anything. */
function titlePattern({ arguments: [title] }: CallExpression): string {
  if (!title || !isStringLiteralLikeNode(title)) return ".*";
  const parts = title.text.split(/%[\w#$%]|\$[\w.#]+/);
  return parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join(".*");
}

function creationAt(node: CallExpression, mocks: Map<Node, LooseMock>, helper?: MockHelper): Creation {
  const { parent } = node;
  const isAssigned = isBinaryExpression(parent) && parent.operatorToken.kind === SyntaxKind.EqualsToken;
  const holder = !isAssigned ? parent : isIdentifier(parent.left) ? declarationOf(parent.left) : undefined;
  const variable = holder && isVariableDeclaration(holder) && isIdentifier(holder.name) ? holder : undefined;
  const statement = variable && (isAssigned ? statementOf(parent) : variable.parent.parent);
  const type = helper?.type ?? node.typeArguments?.[0] ?? mockedBy(variable?.type);
  const name = (variable?.name ?? type ?? node.expression).getText().replace(/\s+/g, " ");
  const mock = memo(mocks, variable ?? node, () => ({ name, variable, creations: [], type }));

  const [initial, options] = node.arguments;
  const creation: Creation = {
    node,
    mock,
    initial: initial?.getText() === "undefined" ? undefined : initial,
    isRecursive: /\b(recursive|chained)\b/.test(
      (helper?.call ?? node).expression.getText() + (options?.getText() ?? ""),
    ),
    statement: statement && isListed(statement) ? statement : undefined,
    given: new Map(entriesOf(initial)?.map((entry) => [entry.name, givenAnswer(entry.value, entry.node)])),
  };
  mock.creations.push(creation);
  return creation;
}
