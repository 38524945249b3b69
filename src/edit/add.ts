import type { ConfigEditor } from "../config/editor.js";
import { normalName } from "../config/read-sections.js";
import { splitAtCommas } from "../config/schema/values.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Edit, EditRequest } from "./edit-config.js";
import { entryFor, keyOfArgument, keyText } from "./package-argument.js";
import type { Trial } from "./trial.js";

/** Lists the names under the package, or with none turns `all` on, and then checks that the config would generate. */
export async function add(editor: ConfigEditor, request: EditRequest, trial: Trial): Promise<Edit> {
  const config = editor.config();
  const problems: Problem[] = [];
  const meant = keyOfArgument(request.package, request.cwd, config, problems);
  if (!meant) return { notes: [], problems };
  const entry = entryFor(request.package, request.cwd, config);
  const key = entry?.key ?? keyText(meant, config.dir);

  const names = [...new Set(request.names.map(normalName))];
  const notes = names.map((name) => {
    if (entry?.interfaces.some((each) => each.name === name)) return `${name} is already listed under ${key}.`;
    list(editor, key, name);
    return `Added ${name} to ${key}.`;
  });
  if (names.length === 0) {
    const isOn = entry && (entry.settings.all ?? config.settings.all)?.value;
    if (!isOn) editor.set(["packages", key, "config", "all"], true);
    notes.push(isOn ? `${key} already has \`all: true\`.` : `Added ${key}, with \`all: true\`.`);
  }

  const tried = await trial.generate(editor.config());
  problems.push(...tried.problems.map((problem) => editor.inSavedFile(problem)));
  const yieldsMock = tried.exports.some((each) => each.package === key && each.mocks.length > 0);
  if (names.length === 0 && !yieldsMock && !hasErrors(problems)) {
    const fix =
      "`all` takes interfaces, type aliases and abstract classes that have a method. Name any other type after the package.";
    problems.push(error(undefined, `The package ${code(key)} yields no mock.`, fix));
  }
  return { notes, next: "Run `mocker generate` to write the mocks.", problems };
}

/** In the form that the package already uses: a list, or a map. */
function list(editor: ConfigEditor, key: string, name: string): void {
  const path = ["packages", key, "interfaces"];
  const listed = editor.get(path);
  if (Array.isArray(listed)) editor.set([...path, listed.length], name);
  else if (typeof listed === "string") editor.set(path, [...splitAtCommas(listed), name]);
  else editor.set([...path, name], null);
}
