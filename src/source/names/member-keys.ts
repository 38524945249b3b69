import {
  isComputedPropertyName,
  isPropertyAccessExpression,
  isStringLiteral,
  ModifierFlags,
  type Node,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { type Code, global, query, quote } from "../data/code.js";
import type { MemberKey } from "../data/drafts.js";
import { propertyKey } from "../data/identifiers.js";
import { declarationsOf, type MemberSymbol, type Project } from "../program/project.js";
import { baseTypesOf, hasModifier, hasSymbolKey, intersectionParts, unionParts } from "../program/type-facts.js";
import type { Namer, Use } from "./namer.js";

/** Absent for a symbol that generated code cannot get hold of. `owner` is the type that has the member. */
export function keyOf(namer: Namer, owner: Type, member: MemberSymbol, isMethod: boolean): MemberKey | undefined {
  if (!hasSymbolKey(member)) {
    const name = nameOf(member);
    const literal = quote(name);
    return { name, key: propertyKey(name), keyValue: literal, keyType: literal };
  }
  const { symbol, expression } = findKey(namer.project, owner, member);
  const value =
    symbol && existsAtRunTime(namer.project, symbol, isMethod)
      ? writeKey(namer, symbol, expression, "value")
      : undefined;
  if (!symbol || !value) return undefined;
  const name = isWellKnown(namer.project, symbol)
    ? `Symbol.${symbol.name}`
    : (expression?.getText().replace(/\s+/g, "") ?? symbol.name);
  return { name: `[${name}]`, key: ["[", value, "]"], keyValue: value, keyType: ["typeof ", query(value)] };
}

/** The expression between the brackets of a symbol key, in a type. */
export function symbolKeyOf(namer: Namer, owner: Type, member: MemberSymbol): Code | undefined {
  const { symbol, expression } = findKey(namer.project, owner, member);
  const code = symbol && writeKey(namer, symbol, expression, "type");
  return code && query(code);
}

function nameOf(member: MemberSymbol): string {
  // The compiler sends a lone surrogate as U+FFFD, but the syntax tree has it.
  const written = member.name.includes("\uFFFD") ? nameNodeOf(member) : undefined;
  return written && isStringLiteral(written) ? written.text : member.name;
}

function nameNodeOf(member: MemberSymbol): Node | undefined {
  return (declarationsOf(member)[0] as { name?: Node } | undefined)?.name;
}

/** The constant that holds the key, and the expression for it where the member was written with one. */
function findKey(project: Project, owner: Type, member: MemberSymbol): { symbol?: TsSymbol; expression?: Node } {
  const isKey = (type: Type): boolean => type.isUniqueESSymbolType() && type.escapedName === member.escapedName;
  const name = nameNodeOf(member);
  const expression = name && isComputedPropertyName(name) ? name.expression : undefined;
  const written = expression && project.checker.getTypeAtLocation(expression);
  if (written && isKey(written)) return { symbol: written.getSymbol(), expression };
  const description = member.escapedName.slice("__@".length, member.escapedName.lastIndexOf("@"));
  const wellKnown = wellKnownSymbol(project, description);
  const candidates = [...(wellKnown ? [project.typeOf(wellKnown)] : []), ...mappedKeys(owner, new Set())];
  return { symbol: candidates.find(isKey)?.getSymbol() };
}

/** The keys of the mapped types that `type` is made of. */
function mappedKeys(type: Type, seen: Set<Type>): Type[] {
  return intersectionParts(type).flatMap((part) => {
    if (seen.has(part)) return [];
    seen.add(part);
    if (part.isMappedType()) return [...unionParts(part.getConstraintType()), ...namesOf(part.getNameType())];
    return baseTypesOf(part).flatMap((base) => mappedKeys(base, seen));
  });
}

/** The key types that the `as` clause of a mapped type can produce. */
function namesOf(type: Type | undefined): readonly Type[] {
  if (!type?.isConditionalType()) return type ? unionParts(type) : [];
  return [...namesOf(type.getTrueType()), ...namesOf(type.getFalseType())];
}

function wellKnownSymbol(project: Project, name: string): TsSymbol | undefined {
  const symbols = project.global("Symbol", SymbolFlags.Value);
  return symbols && project.typeOf(symbols).getProperty(name);
}

function isWellKnown(project: Project, symbol: TsSymbol): boolean {
  return symbol.getParent()?.name === "SymbolConstructor" && wellKnownSymbol(project, symbol.name) !== undefined;
}

function writeKey(namer: Namer, symbol: TsSymbol, expression: Node | undefined, use: Use): Code | undefined {
  const { project } = namer;
  if (isWellKnown(project, symbol)) return [global("Symbol"), `.${symbol.name}`];
  return namer.name(symbol, use) ?? (expression && valueAsWritten(namer, expression, use));
}

/** `name` or `holder.name` as the output file must write it. Absent where it cannot be imported. */
export function valueAsWritten(namer: Namer, node: Node, use: Use): Code | undefined {
  const { project } = namer;
  const found = project.checker.getSymbolAtLocation(node);
  const whole = found && namer.name(project.unalias(found.getExportSymbol()), use);
  if (whole || !isPropertyAccessExpression(node)) return whole;
  const holder = valueAsWritten(namer, node.expression, use);
  return holder && [holder, `.${node.name.text}`];
}

/**
 * A brand, `declare const brand: unique symbol`, has no value at run time. In a `.d.ts` file every symbol is declared
 * that way, so there only the key of a method is taken to exist.
 */
function existsAtRunTime(project: Project, symbol: TsSymbol, isMethod: boolean): boolean {
  const [declaration] = declarationsOf(symbol);
  if (!declaration) return false;
  if (project.isStandard(declaration)) return true;
  if (declaration.getSourceFile().isDeclarationFile) return isMethod;
  const statement = declaration.parent.parent;
  return !statement || !hasModifier(statement, ModifierFlags.Ambient);
}
