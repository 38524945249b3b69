import type { Directive } from "../model/targets.js";
import { error, type Problem } from "../shared/problems.js";
import type { Settings } from "./config.js";
import { readMockSettings } from "./read-sections.js";
import { extractFromTemplateData } from "./read-settings.js";
import { GoOnlyKeys } from "./schema/mockery-keys.js";
import { parseYaml } from "./yaml/parse.js";
import { type SourceText, sourceOf } from "./yaml/source.js";

/** Without these, a mock's name and file would be a guess. */
const UNREADABLE: Settings = { faulty: ["dir", "filename", "mockname", "template"] };

/**
 * The settings that one type's directives give. As in mockery, their lines are one YAML document. It is checked as an
 * interface's `config` is, and its paths start at `base` too. `template` is the one that the type would otherwise get.
 */
export function readDirectives(
  directives: readonly Directive[],
  base: string,
  template: string,
  problems: Problem[],
): Settings {
  const parsed = parseYaml(sourceOfAll(directives), true, problems);
  if (!parsed) return UNREADABLE;
  const { tree } = parsed;
  if (tree.kind !== "map") {
    const fix = "Write a setting, a colon, a space and a value, as in `//mockery:generate: true`.";
    problems.push(error(directives[0]?.place, "This directive sets nothing.", fix));
    return UNREADABLE;
  }
  const context = { base, problems, goOnly: new GoOnlyKeys() };
  const settings = readMockSettings(tree, context);
  extractFromTemplateData(settings, template, context);
  problems.push(...context.goOnly.warnings());
  return settings;
}

/** The lines as one text, whose places are those of the source files. */
function sourceOfAll(directives: readonly Directive[]): SourceText {
  const joined = sourceOf(directives.map(({ text }) => text).join("\n"), "");
  return {
    text: joined.text,
    placeAt(offset) {
      const { line, column } = joined.placeAt(offset);
      const { place } = directives[line - 1] as Directive;
      return { ...place, column: place.column + column - 1 };
    },
  };
}
