import { isInterfaceDeclaration, isTypeReferenceNode, type Node, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { prefetchCallSignatures } from "../program/outline.js";
import { declarationsOf, type Project } from "../program/project.js";
import {
  baseTypesOf,
  intersectionParts,
  isInstanceType,
  isMethod,
  isPublic,
  isStandardType,
  typeParametersOf,
  unionParts,
} from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import { type Overload, signatureOf } from "./overload.js";
import type { Subject, Tools } from "./subject.js";
import { PROMISES } from "./zero.js";

const NEVER_OWN = [SyntaxKind.FunctionType, SyntaxKind.TypeLiteral, SyntaxKind.TupleType, SyntaxKind.LiteralType];

const kindsBySubject = new WeakMap<Subject, Set<TsSymbol | Type>>();

/**
 * Whether the result, or what it resolves to, is the subject or a base of it that has methods: `child(tag): Log`. The
 * mock itself can then stand for the result. The type arguments may differ, while its methods give the same values.
 */
export function returnsOwnType(tools: Tools, subject: Subject, overload: Overload, isCopied: boolean): boolean {
  const annotation = isCopied ? overload.declaration?.type : undefined;
  const written = annotation && isOwnAnnotation(tools, subject, annotation);
  if (written !== undefined) return written;
  const { project } = tools;
  const kinds = kindsOf(project, subject);
  const isOwnKind = (type: Type): boolean =>
    namesOf(type).some((name) => kinds.has(name)) || hasOwnParts(project, subject.type, type, isOwnKind);
  const isOwn = (type: Type): boolean =>
    kinds.has(type) || (isOwnKind(type) && !givesOtherValues(project, subject.type, type, isOwnKind));
  const result = signatureOf(overload).getReturnType();
  return (
    isOwn(result) ||
    unionParts(result).every((part) => {
      const isPromise = part.isTypeReference() && isStandardType(project, part, ...PROMISES);
      return isOwn(isPromise ? (typeArgumentsOf(project, part)[0] as Type) : part);
    })
  );
}

/**
 * An alias of an alias has lost the name of the generic type, as `type Log = pino.Logger` has. Its parts still show
 * that `Base & Extras<L> & Levels<L>` is the same intersection for any `L`.
 */
function hasOwnParts(project: Project, own: Type, type: Type, isOwnKind: (type: Type) => boolean): boolean {
  if (!type.isIntersectionType()) return false;
  // Two uses of `Pick` have one symbol, and nothing else in common.
  const declared = intersectionParts(own)
    .map((part) => part.getSymbol())
    .filter((symbol) => symbol && !project.isStandard(symbol.declarations[0]));
  const parts = type.getTypes();
  return parts.some(isOwnKind) && parts.every((part) => isOwnKind(part) || declared.includes(part.getSymbol()));
}

/**
 * Whether a method of `other` gives something unrelated to what the mock's does, as `find` of `Repo<Order>` beside
 * `Repo<User>`. That is another object, and a call of it must not meet what the test has set up on this one.
 */
function givesOtherValues(project: Project, own: Type, other: Type, isOwnKind: (type: Type) => boolean): boolean {
  const { checker } = project;
  const resultsOf = (type: Type): Type[] =>
    project.batch(
      // Each instance of a generic method has type parameters of its own, which nothing is assignable to.
      type.getCallSignatures().filter(({ typeParameters }) => !typeParameters?.length),
      (signature) => signature.getReturnType.gen(),
    );
  const isRelated = (a: Type, b: Type | undefined): boolean =>
    !b || a === b || isOwnKind(a) || checker.isTypeAssignableTo(a, b) || checker.isTypeAssignableTo(b, a);
  const differs = (a: Type, b: Type): boolean => {
    const [results = [], ownResults = []] = a === b ? [] : [resultsOf(a), resultsOf(b)];
    return results.some((result, index) => !isRelated(result, ownResults[index]));
  };
  const ownMembers = new Map(own.getProperties().map((member) => [member.escapedName, member]));
  const hasOtherResult = (member: TsSymbol): boolean => {
    const ownMember = ownMembers.get(member.escapedName) ?? member;
    return ownMember !== member && isPublic(member) && differs(project.typeOf(member), project.typeOf(ownMember));
  };
  prefetchCallSignatures(project, [...other.getProperties(), ...ownMembers.values()].filter(isPublic));
  return differs(other, own) || other.getProperties().some(hasOtherResult);
}

/** Absent where only the checker can tell. Most results name an interface, which costs no round trip. */
function isOwnAnnotation(tools: Tools, subject: Subject, node: Node): boolean | undefined {
  if (!isTypeReferenceNode(node)) return NEVER_OWN.includes(node.kind) ? false : undefined;
  const { project, names } = tools;
  const symbol = names.symbolOf(node.typeName, SymbolFlags.Type);
  if (!symbol || symbol.flags & SymbolFlags.TypeAlias) return undefined;
  const [value] = node.typeArguments ?? [];
  if (value && PROMISES.includes(symbol.name) && project.isStandard(symbol.declarations[0]))
    return isOwnAnnotation(tools, subject, value);
  if (!kindsOf(project, subject).has(symbol)) return false;
  const isGeneric = declarationsOf(symbol).some((each) => typeParametersOf(each).length > 0);
  return isGeneric ? undefined : true;
}

/** The types that count as the subject's own, and their symbols: the subject, and those of its bases that have methods. */
function kindsOf(project: Project, subject: Subject): Set<TsSymbol | Type> {
  return memo(kindsBySubject, subject, () => {
    const { type, symbol, declarations } = subject;
    const hasNoBase = symbol && declarations.every((each) => isInterfaceDeclaration(each) && !each.heritageClauses);
    const bases = hasNoBase ? [] : basesOf(type, new Map());
    const withMethods = bases.filter((base) => base.getProperties().some((member) => isMethod(project, member)));
    const own = [type, ...(symbol ? [symbol] : []), ...(hasNoBase ? [] : namesOf(type))];
    return new Set([...own, ...withMethods.flatMap(namesOf)]);
  });
}

/** What the type extends or intersects, at any depth. */
function basesOf(type: Type, known: Map<Type, Type[]>): Type[] {
  return memo(known, type, () => {
    const direct = type.isIntersectionType() ? type.getTypes() : baseTypesOf(type);
    return [...new Set(direct.flatMap((base) => [base, ...basesOf(base, known)]))];
  });
}

/** What two types share if they differ only in type arguments. Two uses of a mapped type, such as `Pick`, share nothing. */
function namesOf(type: Type): (TsSymbol | Type)[] {
  if (type.isMappedType()) return [type];
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  const isLiteral = symbol && symbol.flags & SymbolFlags.TypeLiteral;
  const symbols = [isInstanceType(type) || isLiteral ? symbol : undefined, type.getAliasSymbol()];
  return [type, ...symbols.filter((each) => each !== undefined)];
}
