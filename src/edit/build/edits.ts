import { basename, dirname } from "node:path";
import { groupBy } from "../../shared/collections.js";
import { relativePath } from "../../shared/paths.js";
import type { FileEdit } from "../user-files/edit-plans.js";
import { addItems, inlineJson, jsonEdit, propertyText } from "../user-files/json-edits.js";
import type { Build } from "./find-builds.js";
import type { Tsconfig } from "./tsconfig.js";

/** A new list replaces the inherited or default one, so it must start with that one's patterns, which are `present`. */
export function addPatterns(
  { path, dir, json }: Tsconfig,
  key: "include" | "exclude",
  present: readonly string[],
  added: readonly string[],
): FileEdit {
  const written = (patterns: readonly string[]): string[] => patterns.map((each) => relativePath(dir, each));
  if (!Array.isArray(json[key])) return jsonEdit(path, [key], written([...present, ...added]));
  const items = written(added);
  const instruction = `add ${items.map(inlineJson).join(", ")} to "${key}"`;
  return { path, instruction, apply: (text) => addItems(text, key, items) };
}

/** A tsconfig at `path` that extends `base`, which is in the same folder, and also leaves out `excluded`. */
export function newTsconfig(path: string, base: Tsconfig, excluded: string[], rootDir: string | undefined): FileEdit {
  const json = {
    extends: `./${basename(base.path)}`,
    ...(rootDir && { compilerOptions: { rootDir } }),
    exclude: [...base.excluded(), ...excluded].map((each) => relativePath(dirname(path), each)),
    ...(base.references().length > 0 && { references: base.json.references }),
  };
  const lines = Object.entries(json).map(([key, value]) => `  ${propertyText(key, value)}`);
  return {
    path,
    instruction: `write ${inlineJson(json)}`,
    isNew: true,
    modelledOn: base.path,
    apply: () => `{\n${lines.join(",\n")}\n}\n`,
  };
}

/** Makes the scripts of these builds name the tsconfig that `replacements` has for theirs. */
export function switchScripts(builds: readonly Build[], replacements: ReadonlyMap<Tsconfig, string>): FileEdit[] {
  const mentions = builds.flatMap(({ manifest, through, tsconfig }) => {
    const path = replacements.get(tsconfig);
    return path && typeof through === "object" ? [{ ...through, manifest, path }] : [];
  });
  return [...groupBy(mentions, ({ manifest, script }) => `${manifest.path} ${script}`).values()].map((own) => {
    const { manifest, script } = own[0];
    let text = String(manifest.scripts[script]);
    // From the end, so that the earlier offsets hold.
    for (const { start, end, prefix, cwd, path } of own.sort((a, b) => b.start - a.start)) {
      const name = relativePath(cwd, path);
      text = text.slice(0, start) + prefix + (/^[\w./@-]+$/.test(name) ? name : `"${name}"`) + text.slice(end);
    }
    return jsonEdit(manifest.path, ["scripts", script], text);
  });
}
