import type { Node } from "typescript/ast";
import { type Type, TypeFlags, type UnionType } from "typescript/sync";
import { type ShapeDraft, shapeOfKind } from "../data/shapes.js";
import { PREFERENCE } from "../members/zero.js";
import { unionParts } from "../program/type-facts.js";
import type { ShapeTools } from "./type-cache.js";
import { inWrittenOrder } from "./written-order.js";

/** The members, best first: the one with the zero value that `lenient` would give, and then as they are written. */
export function unionMembers(
  tools: ShapeTools,
  type: UnionType,
  written: readonly Node[],
  isOptional: boolean,
): Type[] {
  const reduced = type.getTypes().some((each) => each.isIntersectionType()) ? tools.typeCache.reduced(type) : type;
  const all = unionParts(reduced).filter(({ flags }) => !(isOptional && flags & TypeFlags.Undefined));
  const booleans = all.filter(({ flags }) => flags & TypeFlags.BooleanLiteral);
  const rank = (member: Type): number => {
    const index = PREFERENCE.indexOf(tools.zeros.zeroOf(member) ?? "this");
    return PREFERENCE[index] === "this" ? PREFERENCE.length : index;
  };
  const hasZero = all.some((member) => rank(member) < PREFERENCE.length);
  const objects = all.filter(({ flags }) => !(flags & TypeFlags.Primitive));
  // The order decides what is made from nothing, and which member a given object is completed to.
  const matters = objects.length > 1 || (!hasZero && !isOptional);
  return (matters ? inWrittenOrder(tools, all, written) : all)
    .filter((member) => booleans.length < 2 || !booleans.includes(member) || rank(member) < PREFERENCE.length)
    .toSorted((first, second) => rank(first) - rank(second))
    .map((member) => (booleans.length > 1 && booleans.includes(member) ? tools.typeCache.boolean() : member));
}

/** Literals that follow each other become one list of values. A member that has no value of its own goes last. */
export function unionShape(name: string, members: readonly Type[], shapeOf: (member: Type) => ShapeDraft): ShapeDraft {
  const shapes: ShapeDraft[] = [];
  const isLiteral = (shape: ShapeDraft | undefined): shape is ShapeDraft => shape?.kind === "values" && shape.isChecked;
  for (const shape of members.map(shapeOf)) {
    const last = shapes.at(-1);
    if (isLiteral(shape) && isLiteral(last))
      shapes.splice(-1, 1, { ...last, name, values: [...last.values, ...shape.values] });
    else if (shape.kind !== "placeholder" || !shapes.some(({ kind }) => kind === "placeholder")) shapes.push(shape);
  }
  const lacksValue = ({ kind }: ShapeDraft): number => Number(kind === "placeholder" || kind === "instance");
  const [first = shapeOfKind("placeholder"), ...others] = shapes.sort((a, b) => lacksValue(a) - lacksValue(b));
  return others.length === 0 ? first : shapeOfKind("union", { name, parts: shapes.map((shape) => ({ shape })) });
}
