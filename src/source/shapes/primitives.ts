import { type LiteralType, type Type, TypeFlags } from "typescript/sync";
import { type Code, quote } from "../data/code.js";
import { type ShapeDraft, shapeOfKind } from "../data/shapes.js";
import type { Tools } from "../members/subject.js";
import { intersectionParts, isOpen } from "../program/type-facts.js";

const KEYWORDS: [ShapeDraft["kind"], TypeFlags][] = [
  ["unknown", TypeFlags.AnyOrUnknown],
  ["undefined", TypeFlags.Undefined | TypeFlags.Void],
  ["null", TypeFlags.Null],
  ["string", TypeFlags.String],
  ["number", TypeFlags.Number],
  ["bigint", TypeFlags.BigInt],
  ["boolean", TypeFlags.Boolean],
  ["symbol", TypeFlags.ESSymbol],
];

/** Absent for a type that is no primitive. The type is no union. */
export function primitiveShape(tools: Tools, type: Type): ShapeDraft | undefined {
  if (type.isErrorType() || type.flags & TypeFlags.Never) return shapeOfKind("placeholder");
  const keyword = KEYWORDS.find(([, flags]) => type.flags & flags);
  if (keyword) return shapeOfKind(keyword[0]);
  if (type.isLiteralType()) return shapeOfKind("values", { values: [valueCode(tools, type)] });
  const branded = type.isIntersectionType() ? type.getTypes().find(isPrimitive) : undefined;
  if (branded) return { ...(primitiveShape(tools, branded) as ShapeDraft), isChecked: false };
  if (!isPrimitive(type)) return undefined;
  // What is left is a pattern, a `unique symbol`, or an enum whose values the compiler does not know.
  if (!(type.flags & TypeFlags.StringLike) || isOpen(type)) return shapeOfKind("placeholder");
  const texts = [leastText(type), ...(type.isTemplateLiteralType() ? type.texts : [])];
  return shapeOfKind("pattern", { values: texts.map((text) => quote(text)), isChecked: false });
}

function isPrimitive({ flags }: Type): boolean {
  return (flags & TypeFlags.Primitive) !== 0;
}

/** An enum's member is its value, cast, so that the enum is imported only as a type. */
function valueCode({ printer }: Tools, type: LiteralType): Code {
  const { value } = type;
  if (typeof value === "number" && !Number.isFinite(value)) return `${Math.sign(value) || 0} / 0 as never`;
  const literal = typeof value === "string" ? quote(value) : typeof value === "bigint" ? `${value}n` : String(value);
  if (type.flags & TypeFlags.EnumLike) return [literal, " as ", printer.tryPrint(type)?.code ?? "never"];
  // The compiler sends a lone surrogate as U+FFFD.
  return literal.includes("\uFFFD") ? `${literal} as never` : literal;
}

/** The shortest text that fits: `user-0` for `user-${number}`. */
function leastText(type: Type): string {
  if (type.isStringMappingType()) return changeCase(type.getSymbol()?.name, leastText(type.getTarget()));
  if (!type.isTemplateLiteralType()) {
    const isNumeric = intersectionParts(type).some(({ flags }) => flags & (TypeFlags.Number | TypeFlags.BigInt));
    return isNumeric ? "0" : "";
  }
  const [head = "", ...texts] = type.texts;
  const holes = type.getTypes().map((hole, index) => {
    // In `${string}${number}`, the compiler gives the first of two adjacent placeholders exactly one character.
    const takesOne = texts[index] === "" && index < texts.length - 1;
    return (leastText(hole) || (takesOne ? "0" : "")) + texts[index];
  });
  return head + holes.join("");
}

function changeCase(mapping: string | undefined, text: string): string {
  const length = mapping === "Uppercase" || mapping === "Lowercase" ? text.length : 1;
  const start = text.slice(0, length);
  const isUpper = mapping === "Uppercase" || mapping === "Capitalize";
  return (isUpper ? start.toUpperCase() : start.toLowerCase()) + text.slice(length);
}
