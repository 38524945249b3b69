// `replace-type` as mockery v2 and the flag write it: `module.Name=module.Name`.
import { error, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Entry, Tree } from "./yaml/tree.js";

export const REPLACEMENT_FORM =
  "Write `module.Name=module.Name` for each type, as in `./internal.js.Id=./public.js.Id`.";

interface Replacement {
  module: string;
  name: string;
  "pkg-path": string;
  "type-name": string;
}

const EXTENSION = /\.([cm]?[jt]s|[jt]sx)$/;
/** v2 may put the import's name before the module. mocker chooses such names itself. */
const ALIAS = /^(?!(node|bun|npm|jsr|cloudflare|virtual|astro):|\w:[\\/])\w+:/;

export function parseReplacement(text: string): Replacement | undefined {
  const sides = text.split("=").map((side) => side.trim());
  const [module, name] = moduleAndName(sides[0] ?? "");
  const [otherModule, otherName = name] = moduleAndName(sides[1]?.replace(ALIAS, "") ?? "");
  const isWhole = sides.length === 2 && module && name && otherModule && otherName;
  if (!isWhole || /[[\]*]/.test(name + otherName)) return undefined;
  return { module, name, "pkg-path": otherModule, "type-name": otherName };
}

function moduleAndName(side: string): [module: string, name?: string | undefined] {
  const [, module = side, name] = (!EXTENSION.test(side) && /^(.*[^.])\.([^./\\]+)$/s.exec(side)) || [];
  return [module, name];
}

/** The map that v2's list stands for, with each part at the place of its item. Any other value comes back as it is. */
export function replacementsAsMap(tree: Tree, problems: Problem[]): Tree {
  const items = tree.kind === "list" ? tree.items : [tree];
  if (!items.every((item) => item.kind === "scalar")) return tree;
  const root = mapAt(tree);
  for (const item of items) {
    const { place, text } = item;
    const replacement = parseReplacement(text);
    if (!replacement) {
      problems.push(error(place, `\`replace-type\` cannot take ${code(text)}.`, REPLACEMENT_FORM));
      continue;
    }
    const { module, name, ...fields } = replacement;
    const entries = Object.entries(fields).map(([key, value]): [string, Entry] => [
      key,
      { place, value: { ...item, value, text: value } },
    ]);
    const types = (root.entries.get(module)?.value ?? mapAt(item)) as MapTree;
    // As in mockery, the first entry for a type counts.
    if (!types.entries.has(name)) types.entries.set(name, { place, value: mapAt(item, entries) });
    root.entries.set(module, { place: types.place, value: types });
  }
  return root;
}

type MapTree = Extract<Tree, { kind: "map" }>;

function mapAt({ place, size, height }: Tree, entries: [string, Entry][] = []): MapTree {
  return { kind: "map", entries: new Map(entries), place, size, height };
}
