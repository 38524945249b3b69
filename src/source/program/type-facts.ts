import { ModifierFlags, type Node, SyntaxKind, type TypeParameterDeclaration } from "typescript/ast";
import {
  CheckFlags,
  ElementFlags,
  ObjectFlags,
  SymbolFlags,
  type Symbol as TsSymbol,
  type Type,
  TypeFlags,
  type TypeParameter,
} from "typescript/sync";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { declarationsOf, type MemberSymbol, type Project } from "./project.js";

const CLASS_MEMBERS = [
  SyntaxKind.MethodDeclaration,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.GetAccessor,
  SyntaxKind.SetAccessor,
];

export function unionParts(type: Type): readonly Type[] {
  return type.isUnionType() ? type.getTypes() : [type];
}

/** The members of a union but `null` and `undefined`. */
export function presentParts(type: Type): Type[] {
  return unionParts(type).filter(({ flags }) => !(flags & TypeFlags.Nullable));
}

export function intersectionParts(type: Type): readonly Type[] {
  return type.isIntersectionType() ? type.getTypes() : [type];
}

/** Whether the type can be called, with or without `new`. */
export function hasSignatures(type: Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

/** Whether the type is an interface or an instance of a class, with or without type arguments. `typeof Pool` is neither. */
export function isInstanceType(type: Type): boolean {
  return type.isObjectType() && (type.objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface)) !== 0;
}

/** What the type's declaration extends. */
export function baseTypesOf(type: Type): readonly Type[] {
  return (type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? [];
}

/** The property's type, less `null` and `undefined`. */
export function heldType(project: Project, member: MemberSymbol): Type {
  const declared = project.typeOf(member);
  return declared.isUnionType() ? declared.getNonNullableType() : declared;
}

/** Whether any of the member's declarations is in the standard library, which differs between versions of TypeScript. */
export function hasStandardDeclaration(project: Project, { declarations }: MemberSymbol): boolean {
  return declarations.some((each) => project.isStandard(each));
}

export function hasModifier(node: Node, flags: ModifierFlags): boolean {
  return (((node as { modifierFlags?: ModifierFlags }).modifierFlags ?? 0) & flags) !== 0;
}

export function isPublic(member: MemberSymbol): boolean {
  if (member.escapedName.startsWith("__#")) return false;
  if (!member.declarations.some(({ kind }) => CLASS_MEMBERS.includes(kind))) return true;
  // Of a pair of accessors, the getter decides.
  const readers = declarationsOf(member).filter(
    ({ kind }) => kind !== SyntaxKind.SetAccessor || !(member.flags & SymbolFlags.GetAccessor),
  );
  return !readers.some((node) => hasModifier(node, ModifierFlags.Private | ModifierFlags.Protected));
}

export function hasSymbolKey(member: MemberSymbol): boolean {
  return member.escapedName.startsWith("__@");
}

/** Whether the member is written as a method, and reaches the type unchanged but for type arguments. */
export function isDeclaredMethod(member: MemberSymbol): boolean {
  return (member.flags & SymbolFlags.Method) !== 0 && !(member.checkFlags & (CheckFlags.Synthetic | CheckFlags.Mapped));
}

/** The type less `undefined`, if that is a function, with properties or without. A class is none. */
export function asCallable(type: Type): Type | undefined {
  const [only, ...others] = unionParts(type).filter((part) => !(part.flags & TypeFlags.Undefined));
  if (!only || others.length > 0 || !intersectionParts(only).every((part) => part.isObjectType())) return undefined;
  return only.getCallSignatures().length > 0 && only.getConstructSignatures().length === 0 ? only : undefined;
}

/** The type less `undefined`, if that is nothing but call signatures. */
export function asFunction(type: Type): Type | undefined {
  const callable = asCallable(type);
  return callable?.getProperties().length === 0 ? callable : undefined;
}

export function isMethod(project: Project, member: MemberSymbol): boolean {
  return isDeclaredMethod(member) || asCallable(project.typeOf(member)) !== undefined;
}

/** Whether it is a method that has no properties of its own. */
export function isPlainMethod(project: Project, member: MemberSymbol): boolean {
  return isDeclaredMethod(member) || asFunction(project.typeOf(member)) !== undefined;
}

/** Whether the type is the standard library's of one of these names. */
export function isStandardType(project: Project, type: Type, ...names: string[]): boolean {
  const symbol = type.isTypeReference() ? type.getSymbol() : undefined;
  return symbol !== undefined && names.includes(symbol.name) && project.isStandard(symbol.declarations[0]);
}

export function isArray(project: Project, type: Type): boolean {
  return isStandardType(project, type, "Array", "ReadonlyArray");
}

/** Whether the type's very members are unknown until it has type arguments. */
export function isOpen(type: Type): boolean {
  if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().some(isOpen);
  return type.isMappedType()
    ? isOpen(type.getConstraintType())
    : (type.flags & TypeFlags.Instantiable) !== 0 && !isPattern(type);
}

/** `[string, ...T]`, whose length is unknown until it has type arguments. */
export function isOpenTuple(type: Type): boolean {
  return type.isTupleType() && type.getTarget().elementFlags.some((flags) => flags & ElementFlags.Variadic);
}

/** `data-${string}` and `Capitalize<string>`, which count as instantiable with nothing to instantiate. */
function isPattern(type: Type): boolean {
  if (type.isStringMappingType()) return !isOpen(type.getTarget());
  return type.isTemplateLiteralType() && !type.getTypes().some(isOpen);
}

/** Whether this many type arguments could be wrong for the generic type, whatever they are. */
export function mayRejectArguments(generic: TsSymbol, count: number): boolean {
  const lists = declarationsOf(generic).map(typeParametersOf);
  return (
    !lists.some(({ length }) => length >= count) || lists.some((list) => list.some(({ constraint }) => constraint))
  );
}

export function typeParametersOf(declaration: Node): TypeParameterDeclaration[] {
  return [...((declaration as { typeParameters?: readonly TypeParameterDeclaration[] }).typeParameters ?? [])];
}

/** Those of an alias, an interface or a class. `type` is what `symbol` declares. */
export function declaredTypeParameters({ checker }: Project, symbol: TsSymbol, type: Type): readonly TypeParameter[] {
  if (!(symbol.flags & SymbolFlags.TypeAlias)) return type.isClassOrInterface() ? type.getLocalTypeParameters() : [];
  return declarationsOf(symbol)
    .flatMap((each) => (each.kind === SyntaxKind.FunctionDeclaration ? [] : typeParametersOf(each)))
    .map((each) => checker.getDeclaredTypeOfSymbol(checker.getSymbolOfDeclaration(each)) as TypeParameter);
}

/** The name in a symbol's declaration, which for a default export is not the symbol's own. */
export function declaredName(symbol: TsSymbol): string | undefined {
  const names =
    symbol.name === "default"
      ? declarationsOf(symbol).map((node) => (node as { name?: { text?: string } }).name?.text)
      : [symbol.name];
  return names.find((name) => name !== undefined && isIdentifierName(name));
}
