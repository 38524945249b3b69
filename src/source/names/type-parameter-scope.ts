import {
  type InferTypeNode,
  type MappedTypeNode,
  type Node,
  SyntaxKind,
  type TypeParameterDeclaration,
} from "typescript/ast";

/** The commonest nodes around a name. Asking one for its type parameters costs more than asking for its kind. */
const NEVER_GENERIC = new Set([
  SyntaxKind.Parameter,
  SyntaxKind.TypeReference,
  SyntaxKind.UnionType,
  SyntaxKind.ArrayType,
]);

/** The type parameter that `name` means at `use`, if it means one. */
export function typeParameterNamed(name: string, use: Node): TypeParameterDeclaration | undefined {
  for (
    let inner = use, node = use.parent;
    node && node.kind !== SyntaxKind.SourceFile;
    inner = node, node = node.parent
  ) {
    const found = declaredFor(node, inner)?.find((each) => each.name.text === name);
    if (found) return found;
  }
  return undefined;
}

/** Those that `node` declares for its child `inner`. */
function declaredFor(node: Node, inner: Node): readonly TypeParameterDeclaration[] | undefined {
  if (NEVER_GENERIC.has(node.kind)) return undefined;
  if (node.kind === SyntaxKind.MappedType) return [(node as MappedTypeNode).typeParameter];
  if (node.kind !== SyntaxKind.ConditionalType)
    return (node as { typeParameters?: readonly TypeParameterDeclaration[] }).typeParameters;
  const { trueType, extendsType } = node as Node & { trueType: Node; extendsType: Node };
  return inner === trueType ? inferred(extendsType) : undefined;
}

/** The `infer` declarations of a conditional type's `extends` clause. */
export function inferred(node: Node, found: TypeParameterDeclaration[] = []): TypeParameterDeclaration[] {
  if (node.kind === SyntaxKind.InferType) found.push((node as InferTypeNode).typeParameter);
  if (node.kind !== SyntaxKind.ConditionalType) node.forEachChild((child) => void inferred(child, found));
  return found;
}
