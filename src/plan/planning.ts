import type { Config } from "../config/config.js";
import type { Inputs } from "../shared/inputs.js";
import { kindOf } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";

/** What the steps of one plan share: the config, and a record of what was wrong and what was read. */
export class Planning {
  readonly problems: Problem[] = [];
  readonly read = { files: new Set<string>(), trees: new Set<string>(), variables: new Set<string>() };

  constructor(readonly config: Config) {}

  kindOf(path: string): ReturnType<typeof kindOf> {
    this.read.files.add(path);
    return kindOf(path);
  }

  variable(name: string): string | undefined {
    this.read.variables.add(name);
    return Object.hasOwn(this.config.env, name) ? this.config.env[name] : undefined;
  }

  inputs(): Inputs {
    const { files, trees, variables } = this.read;
    return { files: [...files], trees: [...trees], variables: [...variables] };
  }
}

/** By code unit, so the order is the same in every locale. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, [Item, ...Item[]]> {
  const groups = new Map<string, [Item, ...Item[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
