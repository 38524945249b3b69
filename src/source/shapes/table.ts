import { groupBy } from "../../shared/collections.js";
import { freeName } from "../data/identifiers.js";
import type { RootDraft, ShapeDraft, TableDraft } from "../data/shapes.js";

/** Turns a graph into a table. Each object, and whatever else is large and used twice, is written once under a name. */
export function tableOf(roots: readonly RootDraft[]): TableDraft {
  const own = new Set(roots.map(({ shape }) => shape));
  const uses = new Map([...own].map((shape) => [shape, 1]));
  for (const [{ parts }] of uses) for (const { shape } of parts) uses.set(shape, (uses.get(shape) ?? 0) + 1);
  const names = new Map<ShapeDraft, string>();
  const taken = new Set<string>();
  for (const [shape, count] of uses) {
    if (!own.has(shape) && !hasFields(shape) && (count === 1 || isSmall(shape))) continue;
    const name = freeName(shape.name || "Value", (each) => taken.has(each));
    names.set(shape, name);
    taken.add(name);
  }
  return { roots, names };
}

/** Sorts the roots into groups that have no object in common. They keep their order. */
export function linkedGroups<Root extends { shape: ShapeDraft }>(roots: readonly Root[]): Root[][] {
  const leaders = roots.map((_, index) => index);
  const leaderOf = (index: number): number => {
    let leader = index;
    while (leaders[leader] !== leader) leader = leaders[leader] as number;
    leaders[index] = leader;
    return leader;
  };
  const firstUsers = new Map<ShapeDraft, number>();
  for (const [index, root] of roots.entries()) {
    const met = new Set([root.shape]);
    for (const shape of met) {
      const user = firstUsers.get(shape);
      if (user !== undefined) leaders[leaderOf(index)] = leaderOf(user);
      else for (const part of shape.parts) met.add(part.shape);
      if (user === undefined && hasFields(shape)) firstUsers.set(shape, index);
    }
  }
  return [...groupBy(roots.keys(), leaderOf).values()].map((group) => group.map((index) => roots[index] as Root));
}

function hasFields({ kind, parts }: ShapeDraft): boolean {
  return (kind === "object" || kind === "instance") && parts.some(({ isRest }) => !isRest);
}

/** As `string | null` and `Line[]` are. A cycle always passes through a shape that is not. */
function isSmall({ values, parts }: ShapeDraft): boolean {
  const isShort = (shape: ShapeDraft): boolean => hasFields(shape) || shape.parts.length + shape.values.length === 0;
  return values.length <= 2 && parts.length <= 3 && parts.every(({ shape }) => isShort(shape));
}
