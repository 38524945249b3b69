import { dirname } from "node:path";
import {
  isCallExpression,
  isNewExpression,
  isPropertyAccessExpression,
  isSpreadElement,
  isTypeQueryNode,
  isTypeReferenceNode,
  type Node,
} from "typescript/ast";
import { type Type, TypeFlags } from "typescript/sync";
import type { Project } from "../../source/program/project.js";
import { isArray, unionParts } from "../../source/program/type-facts.js";
import type { Argument, LibraryUse } from "./library-uses.js";
import { hasTrait, type LibraryName, RESULT_TYPES } from "./proxy-libraries.js";
import { isSimple, propertiesOf, skipTrivia, spanOf, typeArgumentsOf, unwrapped } from "./syntax.js";

/** How many of the types inside an argument's are searched for a `Map` or a `Set`. */
const MOST_TYPES = 50;

const MATCHER_CALL = /^(expect\s*\.|(any(|[A-Z][a-z]+)|not(Null|Undefined|Empty)|isA|matches|captor)\()/;

/** `node` is what names the export: `mock`, `library.mock`, or `spy.calledWith`. */
export function describeUse(project: Project, node: Node, library: LibraryName, exported: string): LibraryUse {
  const source = node.getSourceFile();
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
    isQueried: isTypeQueryNode(parent),
    ...(written && { typeArguments: { start: written.start, end: (returnType ?? written).end, items: written.items } }),
  };
  if (call) {
    const items = [...(call.arguments ?? [])].map((each) => describeArgument(project, each, use));
    use.call = { start: skipTrivia(source.text, written?.end ?? node.end), end: call.end, items };
    if (isNewExpression(call)) use.newKeyword = call.getStart();
  } else if (isCallExpression(parent) && isPropertyAccessExpression(parent.expression)) {
    use.passedTo = parent.expression.name.getText();
  }
  if (name === "calledWith" && isPropertyAccessExpression(node)) {
    use.receiver = spanOf(node.expression);
    use.bareReceiver = spanOf(unwrapped(node.expression));
  }
  return use;
}

/** The whole of `ReturnType<typeof mock<T>>`, for its `mock`. */
function returnTypeAround({ parent }: Node): Node | undefined {
  const outer = isTypeQueryNode(parent) && parent.typeArguments ? parent.parent : undefined;
  return outer && isTypeReferenceNode(outer) && outer.typeName.getText() === "ReturnType" ? outer : undefined;
}

/** Only `calledWith` needs to know the kinds apart, and each costs a question to the compiler. */
function describeArgument(project: Project, node: Node, use: LibraryUse): Argument {
  const properties = propertiesOf(node);
  const described = { ...spanOf(node), isSimple: isSimple(node), ...(properties && { properties }) };
  if (isSpreadElement(node)) return { ...described, kind: "spread" };
  if (use.name !== "calledWith") return { ...described, kind: "object" };
  const type = project.checker.getTypeAtLocation(node);
  if (unionParts(type).every(({ flags }) => flags & TypeFlags.Primitive)) return { ...described, kind: "primitive" };
  // The runners' own matchers are typed `any`, as is all that `require` gives.
  const isMatcher = MATCHER_CALL.test(node.getText()) || type.getProperty("asymmetricMatch") !== undefined;
  if (isMatcher) return { ...described, kind: "matcher" };
  return {
    ...described,
    kind: "object",
    hasCollection: hasTrait(use, "ignoresEntries") && hasCollection(project, type),
  };
}

function hasCollection(project: Project, root: Type): boolean {
  const types = new Set(unionParts(root));
  for (const type of types) {
    if (types.size > MOST_TYPES) break;
    if (type.flags & TypeFlags.Primitive) continue;
    const symbol = type.getSymbol();
    const isStandard = !type.isMappedType() && project.isStandard(symbol?.declarations[0]);
    if (isStandard && /^(Readonly)?(Map|Set)$/.test(symbol?.name ?? "")) return true;
    const members = isStandard ? [] : type.getProperties().map((member) => project.typeOf(member));
    const inner = isArray(project, type) ? [type.getNumberIndexType() as Type] : members;
    for (const part of inner.flatMap(unionParts)) types.add(part);
  }
  return false;
}
