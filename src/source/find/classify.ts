import { ModifierFlags } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type, TypeFlags } from "typescript/sync";
import type { TargetKind } from "../../model/template-model.js";
import { outlineOf } from "../program/outline.js";
import { declarationsOf, type MemberSymbol, type Project } from "../program/project.js";
import {
  asFunction,
  hasModifier,
  hasSignatures,
  intersectionParts,
  isArray,
  isDeclaredMethod,
  isMethod,
  isOpen,
  isOpenTuple,
  isPlainMethod,
  isPublic,
  presentParts,
  unionParts,
} from "../program/type-facts.js";

export function targetKindOf(symbol: TsSymbol): TargetKind {
  if (!(symbol.flags & SymbolFlags.Class)) return symbol.flags & SymbolFlags.Interface ? "interface" : "type";
  return declarationsOf(symbol).some((each) => hasModifier(each, ModifierFlags.Abstract)) ? "abstract-class" : "class";
}

/** Why no object can stand for the type, if none can. */
export function obstacleOf(type: Type): string | undefined {
  if (type.isErrorType()) return "its type does not resolve";
  if (type.flags & TypeFlags.EnumLike) return "it is an enum";
  if (type.flags & TypeFlags.AnyOrUnknown)
    return `it is \`${type.flags & TypeFlags.Any ? "any" : "unknown"}\`, which has no members`;
  if (type.flags & TypeFlags.Never || (type.isIntersectionType() && type.getReducedType().flags & TypeFlags.Never))
    return "it is `never`, which has no values";
  const parts = unionParts(type);
  if (parts.every(isPrimitive)) return "it is a primitive";
  if (parts.some(isPrimitive)) return "it is a union with a primitive, `null` or `undefined`";
  if (parts.some((part) => intersectionParts(part).every(isOpen)))
    return "its members depend on a type argument, so mock an alias that gives one";
  return type.isUnionType() && !isOneShape(type) ? "it is a union of unrelated types, so mock one of them" : undefined;
}

export const BY_DEFAULTS = "export a function that makes one from the project's `defaults` file";

/** An `accessor` field keeps its value in a `#private` one. */
function needsConstructor(member: TsSymbol): boolean {
  if (member.escapedName.startsWith("__#")) return true;
  return (
    (member.flags & SymbolFlags.Accessor) !== 0 &&
    declarationsOf(member).some((each) => hasModifier(each, ModifierFlags.Accessor))
  );
}

/** Why no value can be built for the type, if none can. */
export function dataObstacleOf(type: Type): string | undefined {
  if (type.isErrorType()) return "its type does not resolve";
  if (type.getReducedType().flags & TypeFlags.Never) return "it is `never`, which has no values";
  const parts = presentParts(type);
  if (parts.length > 0 && parts.every((part) => isOpenTuple(part) || intersectionParts(part).every(isOpen)))
    return "its fields depend on a type argument, so list an alias that gives one";
  if (!type.isUnionType() && type.getProperties().some(needsConstructor))
    return `only its constructor can make its \`#private\` members, so ${BY_DEFAULTS}`;
  return asFunction(type) && !type.isUnionType() ? "it is a function, so mock it" : undefined;
}

/** Why no mock can take the place of a module of this type, if none can. */
export function moduleObstacleOf(type: Type): string | undefined {
  const { members, calls, constructs } = outlineOf(type);
  const isEmpty = members.length + calls.length + constructs.length === 0;
  return obstacleOf(type) ?? (isEmpty ? "it exports no value" : undefined);
}

/**
 * Whether the type is plain data or component props, or a union of such objects, perhaps with `null` or `undefined`.
 * Data may hold a function that has properties, as a route holds its component.
 */
export function isData(project: Project, type: Type): boolean {
  const parts = presentParts(type);
  const isPlain = (part: Type): boolean =>
    !obstacleOf(part) && !isOpenTuple(part) && passedOver(project, part, isPlainMethod) !== undefined;
  return parts.length > 0 && parts.every(isPlain) && !isClassWithNoFields(type);
}

/** Such a class, as a NestJS module is, holds no data. */
function isClassWithNoFields(type: Type): boolean {
  if (!((type.getSymbol()?.flags ?? 0) & SymbolFlags.Class)) return false;
  const { members, indexes } = outlineOf(type);
  return indexes.length === 0 && members.filter(isPublic).every(isDeclaredMethod);
}

export const PLAIN_DATA = "plain data";
export const EMPTY_CLASS = "a class with no fields";

/** Why `all` leaves the type out, if it does. */
export function passedOver(project: Project, type: Type, isCalled = isMethod): string | undefined {
  if (type.isTupleType() || isArray(project, type)) return PLAIN_DATA;
  const { members: all, calls, constructs } = outlineOf(type);
  const members = all.filter(isPublic);
  const isCallback = ({ name }: MemberSymbol): boolean => /^on[A-Z]/.test(name);
  if (members.some((each) => isDeclaredMethod(each) && !isCallback(each))) return undefined;
  if (calls.length + constructs.length > 0) return undefined;
  if (members.length === 0 && isClassWithNoFields(type)) return EMPTY_CLASS;
  project.prefetchTypes(members);
  const methods = members.filter((each) => isCalled(project, each));
  return methods.length === 0 ? PLAIN_DATA : methods.every(isCallback) ? "component props" : undefined;
}

function isPrimitive(type: Type): boolean {
  return intersectionParts(type).some(({ flags }) => flags & TypeFlags.Primitive);
}

/**
 * Whether the members that all of a union's types share make up the whole of one of them, so that one mock can serve.
 */
function isOneShape(union: Type): boolean {
  const shared = new Set(union.getProperties().map(({ escapedName }) => escapedName));
  const isCallable = hasSignatures(union);
  const needsNoMore = (part: Type): boolean =>
    (isCallable || !hasSignatures(part)) &&
    part.getProperties().every(({ escapedName, flags }) => shared.has(escapedName) || flags & SymbolFlags.Optional);
  return (isCallable || shared.size > 0) && unionParts(union).some(needsNoMore);
}
