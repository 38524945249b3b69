import { dirname } from "node:path";
import {
  type CallExpression,
  isCallExpression,
  isNewExpression,
  isPropertyAccessExpression,
  isSpreadElement,
  isTypeQueryNode,
  isTypeReferenceNode,
  type NewExpression,
  type Node,
} from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import { placeOfNode } from "../../source/program/places.js";
import { unionParts } from "../../source/program/type-facts.js";
import type { Argument, LibraryUse } from "./library-uses.js";
import type { MemberReads } from "./member-reads.js";
import { type Mocked, mockableType, mockedAsWritten, mockedByPlace, type UsingFile } from "./mockable-type.js";
import { isPlainData, unsetMembers } from "./plain-data.js";
import { CONSTRUCTORS, type LibraryName, MOCK_TYPES, PROXY_LIBRARIES, RESULT_TYPES } from "./proxy-libraries.js";
import { isSimple, propertiesOf, skipTrivia, spanOf, typeArgumentsOf, unwrapped } from "./syntax.js";

export interface ScanContext extends UsingFile {
  reads: MemberReads;
}

/** `node` is what names the export: `mock`, `library.mock`, or `spy.calledWith`. */
export function describeUse(context: ScanContext, node: Node, library: LibraryName, exported: string): LibraryUse {
  const { project, source } = context;
  const { parent } = node;
  const returnType = RESULT_TYPES.has(exported) ? returnTypeAround(node) : undefined;
  const name = (returnType && RESULT_TYPES.get(exported)) ?? exported;
  const isCallee = (isCallExpression(parent) || isNewExpression(parent)) && parent.expression === node;
  const call = isCallee ? parent : undefined;
  const written = isCallee || returnType || isTypeReferenceNode(parent) ? typeArgumentsOf(parent) : undefined;
  const use: LibraryUse = {
    start: (returnType ?? node).getStart(),
    end: node.end,
    library,
    version: project.manifests.installed(library, dirname(source.fileName))?.version ?? "",
    name,
    place: placeOfNode(node),
    ...(written && { typeArguments: { start: written.start, end: (returnType ?? written).end, items: written.items } }),
  };
  if (call) {
    const items = [...(call.arguments ?? [])].map((each) => describeArgument(context, each, name === "calledWith"));
    use.call = { start: skipTrivia(source.text, written?.end ?? node.end), end: call.end, items };
    if (isNewExpression(call)) use.newKeyword = call.getStart();
  } else if (isCallExpression(parent) && isPropertyAccessExpression(parent.expression)) {
    use.passedTo = parent.expression.name.getText();
  }
  if (name === "calledWith" && isPropertyAccessExpression(node)) {
    use.receiver = spanOf(node.expression);
    use.bareReceiver = spanOf(unwrapped(node.expression));
  }

  const [first] = written?.nodes ?? [];
  const isMock = call ? CONSTRUCTORS.includes(name) : MOCK_TYPES.includes(name);
  const mocked = !isMock
    ? undefined
    : first
      ? mockedAsWritten(context, first)
      : call && mockedByPlace(project.checker.getContextualType(call));
  if (!mocked) return use;
  // Only `mockFn` makes a function. For any other the libraries make an object, as `mockOf` does.
  const isCallable = mocked.type.getCallSignatures().length + mocked.type.getConstructSignatures().length > 0;
  const type = isCallable === name.endsWith("Fn") ? mockableType(context, mocked) : undefined;
  const members = type && context.reads.ofWideClient(project.declaredTypes([mocked.symbol as never])[0] as Type);
  const inner = first && typeArgumentsOf(first);
  return {
    ...use,
    ...(type && { mocked: { ...type, ...(members && { members }) } }),
    ...(inner && { innerTypeArguments: { start: inner.start, end: inner.end } }),
    isOnlyData: isPlainData(project, mocked.type) && (!call || carriesOnlyData(context, mocked, call, library)),
  };
}

/** The whole of `ReturnType<typeof mock<T>>`, for its `mock`. */
function returnTypeAround({ parent }: Node): Node | undefined {
  const outer = isTypeQueryNode(parent) && parent.typeArguments ? parent.parent : undefined;
  return outer && isTypeReferenceNode(outer) && outer.typeName.getText() === "ReturnType" ? outer : undefined;
}

function carriesOnlyData(
  { project, source, reads }: ScanContext,
  { type }: Mocked,
  call: CallExpression | NewExpression,
  library: LibraryName,
): boolean {
  const [initial, options] = call.arguments ?? [];
  // Keep a mock that has no initial values: two empty mocks are unequal, while two empty objects would be equal.
  if (!initial || options || !propertiesOf(initial)?.length) return false;
  const unset = unsetMembers(project, type, initial, PROXY_LIBRARIES[library].family === "mock-extended");
  return unset !== undefined && !reads.isAnyRead(unset, source);
}

/** Only `calledWith` needs to know the kinds apart, and each costs a question to the compiler. */
function describeArgument({ project }: ScanContext, node: Node, needsKind: boolean): Argument {
  const properties = propertiesOf(node);
  const described = { ...spanOf(node), isSimple: isSimple(node), ...(properties && { properties }) };
  if (isSpreadElement(node)) return { ...described, kind: "spread" };
  if (!needsKind) return { ...described, kind: "object" };
  const type = project.checker.getTypeAtLocation(node);
  if (unionParts(type).every(({ flags }) => flags & TypeFlags.Primitive)) return { ...described, kind: "primitive" };
  // The runners' own matchers are typed `any`.
  const isMatcher = /^expect\s*\./.test(node.getText()) || type.getProperty("asymmetricMatch") !== undefined;
  return { ...described, kind: isMatcher ? "matcher" : "object" };
}
