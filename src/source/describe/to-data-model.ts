import type { DataModel, PartModel, ShapeModel } from "../../model/template-model.js";
import { memo } from "../../shared/memo.js";
import type { Code } from "../data/code.js";
import { freeName, propertyKey } from "../data/identifiers.js";
import type { PartDraft, ShapeDraft } from "../data/shapes.js";

/** The compiler gives up on a comparison that goes 100 types deep, and each named shape may take a few. */
const DEEPEST_CHECK = 24;

/** Turns the graph into a table. Each object, and whatever else is large and used twice, is written once under a name. */
export function toDataModel(root: ShapeDraft, isUnchecked: boolean, write: (code: Code) => string): DataModel {
  const uses = new Map([[root, 1]]);
  for (const [{ parts }] of uses) for (const { shape } of parts) uses.set(shape, (uses.get(shape) ?? 0) + 1);
  const names = new Map<ShapeDraft, string>();
  const taken = new Set<string>();
  for (const [shape, count] of uses) {
    if (shape !== root && !hasFields(shape) && (count === 1 || isSmall(shape))) continue;
    const name = freeName(shape.name || "Value", (each) => taken.has(each));
    names.set(shape, name);
    taken.add(name);
  }
  const depths = checkedDepths(root, names);

  // The compiler follows only references that lead deeper, so it meets every shape and never goes round in a circle.
  const toPart = (part: PartDraft, depth: number): PartModel => {
    const name = names.get(part.shape);
    const ownDepth = depths.get(part.shape) ?? 0;
    const shape: ShapeModel =
      name === undefined
        ? toShape(part.shape, depth)
        : { kind: "named", name, values: [], parts: [], isChecked: ownDepth > depth && ownDepth <= DEEPEST_CHECK };
    return {
      name: part.name ?? "",
      key: write(part.key ?? ""),
      shape: part.isUnchecked ? { ...shape, isChecked: false } : shape,
      isOptional: part.isOptional ?? false,
      isRest: part.isRest ?? false,
    };
  };
  const toShape = ({ kind, values, parts, isChecked }: ShapeDraft, depth: number): ShapeModel => ({
    kind,
    name: "",
    values: values.map(write),
    parts: parts.map((part) => toPart(part, depth)),
    isChecked,
  });
  return {
    name: names.get(root) as string,
    shapes: [...names].map(([shape, name]) => ({
      name,
      key: propertyKey(name),
      shape: toShape(isUnchecked && shape === root ? { ...shape, isChecked: false } : shape, depths.get(shape) ?? -1),
      isOptional: false,
      isRest: false,
    })),
    hidesFields: root.hidesFields ?? false,
  };
}

function hasFields({ kind, parts }: ShapeDraft): boolean {
  return (kind === "object" || kind === "instance") && parts.some(({ isRest }) => !isRest);
}

/** As `string | null` and `Line[]` are. A cycle always passes through a shape that is not. */
function isSmall({ values, parts }: ShapeDraft): boolean {
  const isShort = (shape: ShapeDraft): boolean => hasFields(shape) || shape.parts.length + shape.values.length === 0;
  return values.length <= 2 && parts.length <= 3 && parts.every(({ shape }) => isShort(shape));
}

/** For each named shape that checked references lead to, how many of them it takes. */
function checkedDepths(root: ShapeDraft, names: ReadonlyMap<ShapeDraft, string>): Map<ShapeDraft, number> {
  const depths = new Map([[root, 0]]);
  const reach = ({ parts, isChecked }: ShapeDraft, depth: number): void => {
    for (const { shape, isUnchecked } of isChecked ? parts : []) {
      if (isUnchecked) continue;
      if (names.has(shape)) memo(depths, shape, () => depth + 1);
      else reach(shape, depth);
    }
  };
  for (const [shape, depth] of depths) reach(shape, depth);
  return depths;
}
