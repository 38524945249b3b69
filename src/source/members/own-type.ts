import { isInterfaceDeclaration, isTypeReferenceNode, type Node, SyntaxKind } from "typescript/ast";
import { ObjectFlags, SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import type { Project } from "../program/project.js";
import { intersectionParts, isMethod, isStandardType, unionParts } from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import { type Overload, signatureOf } from "./overload.js";
import type { Subject, Tools } from "./subject.js";
import { PROMISES } from "./zero.js";

const NEVER_OWN = [SyntaxKind.FunctionType, SyntaxKind.TypeLiteral, SyntaxKind.TupleType, SyntaxKind.LiteralType];

const kindsBySubject = new WeakMap<Subject, Set<TsSymbol | Type>>();

/**
 * Whether the result, or what it resolves to, is the subject or a base of it that has methods, with any type
 * arguments: `child(tag): Log`. The mock itself can then stand for the result.
 */
export function returnsOwnType(tools: Tools, subject: Subject, overload: Overload, isCopied: boolean): boolean {
  const annotation = isCopied ? overload.declaration?.type : undefined;
  const written = annotation && isOwnAnnotation(tools, subject, annotation);
  if (written !== undefined) return written;
  const { project } = tools;
  const kinds = kindsOf(project, subject);
  const isOwn = (type: Type): boolean =>
    namesOf(type).some((name) => kinds.has(name)) || (type.isIntersectionType() && type.getTypes().every(isOwn));
  const result = signatureOf(overload).getReturnType();
  return (
    isOwn(result) ||
    unionParts(result).every((part) => {
      const isPromise = part.isTypeReference() && isStandardType(project, part, ...PROMISES);
      return isOwn(isPromise ? (typeArgumentsOf(project, part)[0] as Type) : part);
    })
  );
}

/** Absent where only the checker can tell. Most results name an interface, which costs no round trip. */
function isOwnAnnotation(tools: Tools, subject: Subject, node: Node): boolean | undefined {
  if (!isTypeReferenceNode(node)) return NEVER_OWN.includes(node.kind) ? false : undefined;
  const { project, names } = tools;
  const symbol = names.symbolOf(node.typeName, SymbolFlags.Type);
  if (!symbol || symbol.flags & SymbolFlags.TypeAlias) return undefined;
  const [value] = node.typeArguments ?? [];
  return value && PROMISES.includes(symbol.name) && project.isStandard(symbol.declarations[0])
    ? isOwnAnnotation(tools, subject, value)
    : kindsOf(project, subject).has(symbol);
}

function kindsOf(project: Project, subject: Subject): Set<TsSymbol | Type> {
  if (!kindsBySubject.has(subject)) {
    const { type, symbol, declarations } = subject;
    const hasNoBase = symbol && declarations.every((each) => isInterfaceDeclaration(each) && !each.heritageClauses);
    const bases = hasNoBase ? [] : basesOf(type, new Map());
    const withMethods = bases.filter((base) => base.getProperties().some((member) => isMethod(project, member)));
    const own = [type, ...(symbol ? [symbol] : []), ...(hasNoBase ? [] : namesOf(type))];
    kindsBySubject.set(subject, new Set([...own, ...withMethods.flatMap(namesOf)]));
  }
  return kindsBySubject.get(subject) as Set<TsSymbol | Type>;
}

/** What the type extends or intersects, at any depth. */
function basesOf(type: Type, known: Map<Type, Type[]>): Type[] {
  return memo(known, type, () => {
    const direct = type.isIntersectionType()
      ? intersectionParts(type)
      : ((type.isTypeReference() ? type.getTarget() : type).getBaseTypes() ?? []);
    return [...new Set(direct.flatMap((base) => [base, ...basesOf(base, known)]))];
  });
}

/** What two types share if they differ only in type arguments. Two uses of a mapped type, such as `Pick`, share nothing. */
function namesOf(type: Type): (TsSymbol | Type)[] {
  const isInstance = type.isObjectType() && type.objectFlags & (ObjectFlags.Reference | ObjectFlags.ClassOrInterface);
  const symbols = [isInstance ? type.getSymbol() : undefined, type.isMappedType() ? undefined : type.getAliasSymbol()];
  return [type, ...symbols.filter((each) => each !== undefined)];
}
