// Puts the wanted mocks in the config, or writes a first one.

import { stringify } from "yaml";
import type { Config } from "../config/config.js";
import type { ConfigEditor } from "../config/editor.js";
import { normalName } from "../config/read-sections.js";
import { splitAtCommas } from "../config/schema/values.js";
import { entryFor, keyText } from "../edit/package-argument.js";
import { schemaLines } from "../edit/schema-line.js";
import type { ListedExport } from "../model/planned.js";
import type { TestRunner } from "../model/runners.js";
import { compareText, groupBy, isPlainMap } from "../shared/collections.js";
import { isExplicitPath } from "../shared/paths.js";
import { TEXT_FUNCTIONS } from "../shared/text-functions.js";
import type { MockableType } from "./uses/library-uses.js";
import type { WantedMock } from "./wanted-mocks.js";

type Settings = Record<string, unknown>;

const EXPLANATION = `# \`unstubbed\` makes a member that no test has set up answer as it did in the library that the tests came from.
# Delete it from a type, and such a member throws.`;

export function newConfigText(wanted: readonly WantedMock[], dir: string): string {
  const runner = (wanted[0] as WantedMock).runner;
  const lines = [...schemaLines(dir), "template: spy", `runner: ${runner}`, "", EXPLANATION, "packages:"];
  const flow = (value: unknown): string => stringify(value, { collectionStyle: "flow", lineWidth: 0 }).trimEnd();
  const packages = [...groupBy(wanted, ({ type }) => keyOf(type, dir))].sort(([a], [b]) => compareText(a, b));
  for (const [key, mocks] of packages) {
    lines.push(`  ${flow(key)}:`, "    interfaces:");
    for (const [name, own] of [...groupBy(mocks, ({ type }) => type.name)].sort(([a], [b]) => compareText(a, b))) {
      const settings = own.map((each) => flow(settingsOf(each, { template: "spy", runner })));
      const body =
        settings.length === 1 ? [`config: ${settings[0]}`] : ["configs:", ...settings.map((each) => `  - ${each}`)];
      lines.push(`      ${flow(name)}:`, ...body.map((line) => `        ${line}`));
    }
  }
  return `${lines.join("\n")}\n`;
}

/** `exports` are all that the config reaches as it stands, with a mock or without. */
export function addToConfig(
  editor: ConfigEditor,
  wanted: readonly WantedMock[],
  exports: readonly ListedExport[],
): void {
  const config = editor.config();
  for (const [, mocks] of groupBy(wanted, ({ type }) => type.id)) {
    const { type } = mocks[0];
    const reached = exports.find(
      ({ place }) =>
        place.file === type.place.file && place.line === type.place.line && place.column === type.place.column,
    );
    // In a folder, a name stands for each type that has it.
    const hasNamesake = exports.some(
      (each) => each !== reached && each.package === reached?.package && each.name === reached.name,
    );
    const [key, name] =
      reached && (!hasNamesake || reached.mocks.length > 0)
        ? [reached.package, reached.name]
        : [entryFor(type.package, config.dir, config)?.key ?? keyOf(type, config.dir), type.name];
    const isNewPackage = editor.get(["packages", key]) === undefined;
    if (isNewPackage && !reached && config.settings.all?.value) editor.set(["packages", key, "config", "all"], false);
    const inherited = inheritedBy(key, config);
    list(
      editor,
      key,
      name,
      mocks.map((each) => settingsOf(each, inherited)),
      Boolean(reached?.mocks.length),
    );
  }
}

function keyOf({ package: written }: MockableType, dir: string): string {
  return isExplicitPath(written) ? keyText({ kind: "file", path: written }, dir) : written;
}

/** What a type's own settings need not repeat. Nothing, once a package may override the root. */
function inheritedBy(key: string, { settings, packages }: Config): { template?: string; runner?: TestRunner | string } {
  const isOverridden =
    packages.some((each) => each.key === key || each.settings.recursive || settings.recursive) &&
    packages.some((each) => each.settings.template || each.settings.runner);
  return isOverridden ? {} : { template: settings.template?.value ?? "", runner: settings.runner?.value ?? "" };
}

function settingsOf({ type, unstubbed, runner, suffix, filePrefix }: WantedMock, inherited: Settings): Settings {
  const name = type.name.split(".").at(-1) as string;
  const stem = [filePrefix, name, suffix].filter(Boolean).map((part) => TEXT_FUNCTIONS.kebabcase(part as string));
  return {
    ...(inherited.template !== "spy" && { template: "spy" }),
    ...(inherited.runner !== runner && { runner }),
    "template-data": { unstubbed },
    ...(type.members && { members: type.members }),
    ...(suffix && { mockname: `Mock{{InterfaceName}}${suffix}` }),
    ...(stem.length > 1 && { filename: `${stem.join("-")}.mock.ts` }),
  };
}

/** Adds mocks to a type's listing, and keeps the one that it has. */
function list(editor: ConfigEditor, key: string, name: string, added: Settings[], isMocked: boolean): void {
  const section = ["packages", key, "interfaces"];
  const listed = editor.get(section);
  const items: unknown[] | undefined =
    typeof listed === "string" ? splitAtCommas(listed) : Array.isArray(listed) ? listed : undefined;
  const entries = (items ?? [listed]).flatMap((item): [string, unknown][] =>
    isPlainMap(item)
      ? Object.entries(item)
      : typeof item === "string"
        ? splitAtCommas(item).map((each) => [each, null])
        : [],
  );
  const [written = name, listing] = entries.find(([each]) => normalName(each) === name) ?? [];
  const { config, configs } = isPlainMap(listing) ? listing : ({} as Settings);
  const kept = Array.isArray(configs) ? configs : isMocked ? [config ?? {}] : [];
  const all = [...kept, ...added];
  const value = all.length === 1 ? { config: all[0] } : { ...(configs && config ? { config } : {}), configs: all };

  if (!items && Array.isArray(configs)) {
    for (const [index, each] of added.entries())
      editor.set([...section, written, "configs", configs.length + index], each);
  } else if (!items) editor.set([...section, written], value);
  else if (Array.isArray(listed) && !entries.some(([each]) => each === written))
    editor.set([...section, listed.length], { [name]: value });
  else editor.set(section, { ...Object.fromEntries(entries), [written]: value });
}
