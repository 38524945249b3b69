import type { DataModel, PartModel, ShapeModel } from "../../model/template-model.js";
import { memo } from "../../shared/memo.js";
import type { Code } from "../data/code.js";
import { propertyKey } from "../data/identifiers.js";
import type { DataDraft, PartDraft, RootDraft, ShapeDraft, TableDraft } from "../data/shapes.js";

/** The compiler gives up on a comparison that goes 100 types deep, and each named shape may take a few. */
const DEEPEST_CHECK = 24;

type Write = (code: Code) => string;

export function toDataModel(data: DataDraft, write: Write): DataModel {
  const { root, table, shared } = data;
  const about = ({ shape }: RootDraft): Pick<DataModel, "name" | "hidesFields"> => ({
    name: table.names.get(shape) as string,
    hidesFields: shape.hidesFields ?? false,
  });
  const isHolder = shared?.isHolder ?? true;
  const checks = isHolder && shared ? table.roots.map((each) => ({ ...about(each), type: write(each.type) })) : [];
  return {
    ...about(root),
    shapes: isHolder ? toNamedShapes(data, write) : [],
    shared: shared ? { value: write(shared.value), checks } : null,
  };
}

function toNamedShapes({ table, shared, unchecked }: DataDraft, write: Write): PartModel[] {
  const { names, roots } = table;
  const depths = checkedDepths(table);
  const types = new Map(shared ? roots.filter(({ isExact }) => isExact).map(({ shape, type }) => [shape, type]) : []);

  // The compiler follows only references that lead deeper, so it meets every shape and never goes round in a circle.
  const toReference = (shape: ShapeDraft, name: string, depth: number): ShapeModel => {
    const [ownDepth, type] = [depths.get(shape) ?? 0, types.get(shape)];
    const isChecked = type !== undefined || (ownDepth > depth && ownDepth <= DEEPEST_CHECK);
    const rest = { values: [], parts: [], hiddenParts: [] };
    return { ...rest, kind: "named", name, type: type === undefined ? null : write(type), isChecked };
  };
  const toPart = (part: PartDraft, depth: number): PartModel => {
    const name = names.get(part.shape);
    const shape = name === undefined ? toShape(part.shape, depth) : toReference(part.shape, name, depth);
    return {
      name: part.name ?? "",
      key: write(part.key ?? ""),
      shape: part.isUnchecked ? { ...shape, isChecked: false } : shape,
      isOptional: part.isOptional ?? false,
      isRest: part.isRest ?? false,
      behind: [...(part.behind ?? [])],
    };
  };
  const toShape = (shape: ShapeDraft, depth: number): ShapeModel => ({
    kind: shape.kind,
    name: "",
    values: shape.values.map(write),
    parts: shape.parts.filter(({ isHidden }) => !isHidden).map((part) => toPart(part, depth)),
    hiddenParts: shape.parts.filter(({ isHidden }) => isHidden).map((part) => toPart(part, depth)),
    type: null,
    isChecked: shape.isChecked && !unchecked?.has(shape),
  });
  return [...names].map(([shape, name]) => ({
    name,
    key: propertyKey(name),
    shape: toShape(shape, depths.get(shape) ?? -1),
    isOptional: false,
    isRest: false,
    behind: [],
  }));
}

/** For each named shape that checked references lead to, how many of them it takes from the nearest builder's own. */
function checkedDepths({ roots, names }: TableDraft): Map<ShapeDraft, number> {
  const depths = new Map(roots.map(({ shape }) => [shape, 0]));
  const reach = ({ parts, isChecked }: ShapeDraft, depth: number): void => {
    for (const { shape, isUnchecked, isHidden } of isChecked ? parts : []) {
      if (isUnchecked || isHidden) continue;
      if (names.has(shape)) memo(depths, shape, () => depth + 1);
      else reach(shape, depth);
    }
  };
  for (const [shape, depth] of depths) reach(shape, depth);
  return depths;
}
