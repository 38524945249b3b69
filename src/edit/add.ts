import { dirname, join } from "node:path";
import type { Config } from "../config/config.js";
import type { ConfigEditor } from "../config/editor.js";
import { splitAtCommas } from "../config/schema/values.js";
import { WHOLE_MODULE } from "../model/targets.js";
import { isPlainMap } from "../shared/collections.js";
import { withExtension } from "../shared/import-extension.js";
import { importPath, kindOf } from "../shared/paths.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { importExtensionOf } from "../source/names/import-style.js";
import { type Addition, additionsOf } from "./additions.js";
import type { AddedImport, Edit, EditRequest } from "./edit-config.js";
import type { Trial } from "./trial.js";

/** Lists the names under their package, or with none turns `all` on, and then checks that the config would generate. */
export async function add(editor: ConfigEditor, request: EditRequest, trial: Trial): Promise<Edit> {
  const problems: Problem[] = [];
  const additions = additionsOf(request, editor.config(), trial, problems);
  if (additions.length === 0) return { notes: [], problems };
  const notes = additions.flatMap((addition) => addTo(editor, addition));
  return checked({ notes, problems }, additions, editor, trial);
}

/** Lists the package as a whole, with `template: module`. A listing is made whether or not the package is `on-demand`. */
export async function addModule(editor: ConfigEditor, request: EditRequest, trial: Trial): Promise<Edit> {
  const problems: Problem[] = [];
  if (request.names.length > 0)
    problems.push(
      error(undefined, "`--module` takes no names, since it mocks every export.", "Give only the package."),
    );
  const [addition] = additionsOf({ ...request, names: [WHOLE_MODULE] }, editor.config(), trial, problems);
  if (!addition || hasErrors(problems)) return { notes: [], problems };
  const { key } = addition;
  const listings = editor.config().packages.find((each) => each.key === key)?.interfaces ?? [];
  if (listings.some(({ name }) => name === WHOLE_MODULE))
    return checked({ notes: addTo(editor, addition), problems }, [addition], editor, trial);
  const path = ["packages", key, "interfaces"];
  // Only a map can give a name settings.
  if (listings.length > 0 && !isPlainMap(editor.get(path)))
    editor.set(path, Object.fromEntries(listings.map(({ name }) => [name, null])));
  addTo(editor, addition);
  editor.set([...path, WHOLE_MODULE], { config: { template: "module" } });
  return checked({ notes: [`Added ${key} as a module.`], problems }, [addition], editor, trial);
}

/** Tries the edited config, and adds the imports of the new mocks. */
async function checked(
  { notes, problems }: Edit,
  additions: readonly Addition[],
  editor: ConfigEditor,
  trial: Trial,
): Promise<Edit> {
  const tried = await trial.generate(editor.config());
  problems.push(...tried.problems.map((problem) => editor.inSavedFile(problem)));
  for (const { key, names } of additions) {
    const yieldsMock = tried.exports.some((each) => each.package === key && each.mocks.length > 0);
    if (names.length > 0 || yieldsMock || hasErrors(problems)) continue;
    const fix =
      "`all` takes interfaces, type aliases and abstract classes that have a method. Name any other type after the package.";
    problems.push(error(undefined, `The package ${code(key)} yields no mock.`, fix));
  }
  return { notes, problems, imports: hasErrors(problems) ? [] : importsOf(additions, editor.config(), trial) };
}

/** Gives a sentence for each thing asked for. */
function addTo(editor: ConfigEditor, { key, names, isModule }: Addition): string[] {
  const config = editor.config();
  const entry = config.packages.find((each) => each.key === key);
  const hasAll = (entry?.settings.all ?? config.settings.all)?.value;
  if (names.length === 0) {
    if (entry && hasAll) return [`${key} already has \`all: true\`.`];
    editor.set(["packages", key, "config", "all"], true);
    return [`Added ${key}, with \`all: true\`.`];
  }
  // The root's `all` would take every type of the module.
  if (!entry && hasAll && isModule) editor.set(["packages", key, "config", "all"], false);
  return names.map((name) => {
    if (entry?.interfaces.some((each) => each.name === name)) return `${name} is already listed under ${key}.`;
    listName(editor, key, name);
    return `Added ${name} to ${key}.`;
  });
}

/** How a test beside each type imports its mock. For a type of a module, the test is taken to be in `src/`. */
function importsOf(additions: readonly Addition[], config: Config, trial: Trial): AddedImport[] {
  const places = additions.flatMap(({ key, names }) => {
    const entry = config.packages.find((each) => each.key === key);
    const listings = entry?.interfaces.filter(({ name }) => names.length === 0 || names.includes(name)) ?? [];
    const own = listings.flatMap((listing) => [listing, ...listing.configs]);
    return [...own, ...(entry && names.length === 0 ? [entry] : [])].map(({ place }) => place);
  });
  const sources = trial.sources(config);
  const root = kindOf(join(config.dir, "src")) === "folder" ? join(config.dir, "src") : config.dir;
  return trial.plan(config, {}, sources).configured.flatMap((file) =>
    file.mocks
      .filter(({ place }) => places.includes(place))
      .map(({ mockName, target }) => {
        const folder = target.origin.kind === "file" ? dirname(target.origin.path) : root;
        const specifier = withExtension(importPath(folder, file.path), importExtensionOf(file, sources.locate(target)));
        return { folder, statement: `import { ${mockName} } from ${JSON.stringify(specifier)};` };
      }),
  );
}

/** In the form that the package already uses: a list, or a map. */
export function listName(editor: ConfigEditor, key: string, name: string): void {
  const path = ["packages", key, "interfaces"];
  const listed = editor.get(path);
  if (Array.isArray(listed)) editor.set([...path, listed.length], name);
  else if (typeof listed === "string") editor.set(path, [...splitAtCommas(listed), name]);
  else editor.set([...path, name], null);
}
