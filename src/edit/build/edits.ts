import { basename, dirname } from "node:path";
import { groupBy } from "../../shared/collections.js";
import { relativePath } from "../../shared/paths.js";
import type { FileEdit } from "../user-files/edit-plans.js";
import { addItems, inlineJson, propertyText, setting } from "../user-files/json-edits.js";
import type { Build } from "./find-builds.js";
import type { Tsconfig } from "./tsconfig.js";

/** A list of a tsconfig's own takes the place of the inherited or default one, so it starts with `present`. */
export function addPatterns(
  { path, dir, json }: Tsconfig,
  key: "include" | "exclude",
  present: readonly string[],
  added: readonly string[],
): FileEdit {
  const written = (patterns: readonly string[]): string[] => patterns.map((each) => relativePath(dir, each));
  if (!Array.isArray(json[key])) return setting(path, [key], written([...present, ...added]));
  const items = written(added);
  const instruction = `add ${items.map(inlineJson).join(", ")} to "${key}"`;
  return { path, instruction, apply: (text) => addItems(text, key, items) };
}

/** A tsconfig at `path` that builds as `base`, beside it, does, less the `excluded` patterns. */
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
export function renaming(builds: readonly Build[], replacements: ReadonlyMap<Tsconfig, string>): FileEdit[] {
  const namings = builds.flatMap(({ manifest, through, tsconfig }) => {
    const path = replacements.get(tsconfig);
    return path && typeof through === "object" ? [{ ...through, manifest, path }] : [];
  });
  return [...groupBy(namings, ({ manifest, script }) => `${manifest.path} ${script}`).values()].map((own) => {
    const { manifest, script } = own[0];
    let text = String(manifest.scripts[script]);
    // From the end, so that the earlier offsets hold.
    for (const { start, end, lead, cwd, path } of own.sort((a, b) => b.start - a.start)) {
      const name = relativePath(cwd, path);
      text = text.slice(0, start) + lead + (/^[\w./@-]+$/.test(name) ? name : `"${name}"`) + text.slice(end);
    }
    return setting(manifest.path, ["scripts", script], text);
  });
}
