// What kind of value an object type stands for.

import { isMappedTypeNode, SyntaxKind } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type TupleTypeReference, type Type } from "typescript/sync";
import type { Project } from "../program/project.js";
import {
  baseTypesOf,
  hasSignatures,
  intersectionParts,
  isArray,
  isOpen,
  isOpenTuple,
  isPublic,
} from "../program/type-facts.js";

export type ObjectKind =
  | { kind: "placeholder" | "object" | "instance" }
  | { kind: "tuple"; tuple: TupleTypeReference }
  | { kind: "list" | "promise"; item: Type }
  | { kind: "builtIn"; name: string };

const PLACEHOLDER: ObjectKind = { kind: "placeholder" };

/** The global classes for which a builder can make an empty instance. */
const BUILT_INS =
  /^(Date|(Readonly|Weak)?(Map|Set)|(Big)?(Int|Uint|Float)\d+(Clamped)?Array|ArrayBuffer|Headers|URLSearchParams|FormData)$/;
const LISTS = ["Array", "ReadonlyArray", "Iterable", "ArrayLike"];

/** `isRoot` is for the type that the builder is for, whose public fields are made even if it has private ones. */
export function objectKindOf(project: Project, type: Type, isRoot: boolean): ObjectKind {
  if (type.isTupleType()) return isOpenTuple(type) ? PLACEHOLDER : { kind: "tuple", tuple: type };
  const parts = intersectionParts(type);
  if (isOpen(type))
    return isRoot || parts.every((part) => !isOpen(part) || isPartial(part)) ? { kind: "object" } : PLACEHOLDER;
  const known = standardKindOf(project, type);
  if (known) return known;
  if (hasSignatures(type)) return PLACEHOLDER;

  const members = type.getProperties();
  if (members.some((member) => isStandardMethod(project, member))) return extensionKindOf(project, type);
  if (!isRoot && !members.every(isPublic)) return PLACEHOLDER;
  return { kind: parts.some((part) => isClass(project, part)) ? "instance" : "object" };
}

function standardKindOf(project: Project, type: Type): ObjectKind | undefined {
  const symbol = type.isObjectType() ? type.getSymbol() : undefined;
  if (!symbol || !(symbol.flags & SymbolFlags.Interface)) return undefined;
  const { name } = symbol;
  if (name === "Buffer" && project.global(name, SymbolFlags.Type) === symbol) return { kind: "builtIn", name };
  if (!project.isStandard(symbol.declarations[0])) return undefined;
  if (BUILT_INS.test(name)) return { kind: "builtIn", name: name.replace("Readonly", "") };
  const kind = LISTS.includes(name) ? "list" : name === "Promise" || name === "PromiseLike" ? "promise" : undefined;
  const item = kind && type.isTypeReference() ? project.checker.getTypeArguments(type)[0] : undefined;
  return kind && item && { kind, item };
}

/** For a type with methods of the standard library: `Readonly<Date>`, a branded list or tuple, or an `interface` that extends one. */
function extensionKindOf(project: Project, type: Type): ObjectKind {
  const alias = type.getAliasSymbol();
  const isReadonly = alias?.name === "Readonly" && project.isStandard(alias.declarations[0]);
  const bases = isReadonly
    ? type.getAliasTypeArguments()
    : type.isIntersectionType()
      ? type.getTypes()
      : baseTypesOf(type);
  const tuple = bases.find((base) => base.isTupleType());
  const item = bases.some((base) => isArray(project, base)) ? type.getNumberIndexType() : undefined;
  const isAdded = (member: TsSymbol): boolean =>
    !(member.flags & SymbolFlags.Optional) &&
    !tuple?.getProperty(member.name) &&
    !project.isStandard(member.declarations[0]) &&
    !isBrand(member);
  if (type.getProperties().some(isAdded)) return PLACEHOLDER;
  if (tuple) return objectKindOf(project, tuple, false);
  return item
    ? { kind: "list", item }
    : (bases.map((base) => standardKindOf(project, base)).find(isBuiltIn) ?? PLACEHOLDER);
}

function isBuiltIn(kind: ObjectKind | undefined): boolean {
  return kind?.kind === "builtIn";
}

function isBrand({ name }: TsSymbol): boolean {
  return /^__|brand$/i.test(name);
}

function isStandardMethod(project: Project, { flags, declarations: [first] }: TsSymbol): boolean {
  return !(flags & SymbolFlags.Optional) && first?.kind === SyntaxKind.MethodSignature && project.isStandard(first);
}

/** The standard library declares a class, such as `Error`, as an interface and a variable. */
function isClass(project: Project, type: Type): boolean {
  const symbol = type.getSymbol();
  if (!symbol) return false;
  const isGlobalClass = symbol.flags & SymbolFlags.Variable && project.isStandard(symbol.declarations[0]);
  return Boolean(symbol.flags & SymbolFlags.Class || isGlobalClass);
}

/** Whether `{}` is a value of it whatever its type argument is, as for `Partial<T>`. */
function isPartial(type: Type): boolean {
  const declaration = type.isMappedType() ? type.getSymbol()?.declarations[0]?.resolve() : undefined;
  const mark = declaration && isMappedTypeNode(declaration) ? declaration.questionToken : undefined;
  return mark !== undefined && mark.kind !== SyntaxKind.MinusToken;
}
