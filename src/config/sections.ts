import { error, type Place } from "../shared/problems.js";
import { code, listOf } from "../shared/suggest.js";
import { describe } from "./check-setting.js";
import type { InterfaceEntry, PackageEntry, Settings } from "./config.js";
import {
  liftTemplateData,
  looksLikeSetting,
  markFaulty,
  type Reading,
  readLevel,
  settingNamed,
  unknownKey,
} from "./level.js";
import { type Level, SETTINGS } from "./schema/settings.js";
import { splitAtCommas } from "./schema/values.js";
import { type Entry, type Tree, toPlain } from "./yaml/tree.js";

type Entries = ReadonlyMap<string, Entry>;

/** Keys at the root that are not settings. Editors read `$schema` in a config written as JSON. */
const ROOT_SECTIONS = ["packages", "_anchors", "$schema"];

export function readRoot(tree: Tree, reading: Reading): { settings: Settings; packages: Entry | undefined } {
  const entries = mapOf(tree, "The config", "Start from the one that `mocker init` writes.", reading);
  const settings = [...entries].filter(([key]) => !ROOT_SECTIONS.includes(key));
  return { settings: readLevel(settings, "root", reading), packages: entries.get("packages") };
}

/** `template` is the one that the packages inherit. */
export function readPackages(tree: Tree | undefined, template: string, reading: Reading): PackageEntry[] {
  const fix = "Write each package as a key, with no dash: `./src/ports: { config: { all: true } }`.";
  return [...mapOf(tree, "`packages`", fix, reading)].flatMap(([key, { place, value }]) => {
    if (value.kind === "scalar" && settingNamed(key)) {
      reading.problems.push(
        error(place, `The setting ${code(key)} stands among the packages.`, "Move it to the root."),
      );
      return [];
    }
    if (key === "config" && value.kind === "map" && [...value.entries.keys()].some(looksLikeSetting)) {
      reading.problems.push(error(place, "`config` stands among the packages.", "Indent it under a package's key."));
      return [];
    }
    if (key === "interfaces" && !(value.kind === "map" && (value.entries.has("config") || value.entries.has(key)))) {
      reading.problems.push(
        error(place, "`interfaces` stands among the packages.", "Indent it under a package's key."),
      );
      return [];
    }
    return [readPackage(key, place, value, template, reading)];
  });
}

function readPackage(key: string, place: Place, tree: Tree, inherited: string, reading: Reading): PackageEntry {
  const fix = "List names under `interfaces`, and settings under `config`.";
  const entries = mapOf(tree, `The package ${code(key)}`, fix, reading);
  const settings = readConfig(entries.get("config")?.value, "package", reading);
  rejectOthers(entries, ["config", "interfaces"], settings, reading);
  const template = liftTemplateData(settings, inherited, reading);
  const interfaces = listedNames(entries.get("interfaces")?.value, reading).map(([name, entry]) =>
    readInterface(name, entry, template, reading),
  );
  return { key, place, settings, interfaces };
}

/** A map, or a list of names, whose items may have settings too. */
function listedNames(tree: Tree | undefined, reading: Reading): [string, Entry][] {
  const entriesOf = (item: Tree): [string, Entry][] => {
    if (item.kind === "scalar") {
      const value: Tree = { kind: "empty", place: item.place, size: 1, height: 0 };
      return splitAtCommas(item.text).map((name) => [name, { place: item.place, value }]);
    }
    return [...mapOf(item, "An item of `interfaces`", "Write `interfaces: [Repo, Mailer]`.", reading)];
  };
  const names = new Map<string, Entry>();
  for (const [written, entry] of (tree?.kind === "list" ? tree.items : tree ? [tree] : []).flatMap(entriesOf)) {
    const name = normalName(written);
    const isSetting = settingNamed(name) !== undefined && entry.value.kind === "scalar";
    if (isSetting || ((name === "config" || name === "configs") && entry.value.kind !== "empty")) {
      const fix = "Indent it under an interface's name, or move it to the package's `config`.";
      reading.problems.push(error(entry.place, `${code(name)} stands among the names of \`interfaces\`.`, fix));
    } else if (names.has(name)) {
      reading.problems.push(
        error(entry.place, `${code(name)} is listed twice.`, "Remove one. `configs` gives a type several mocks."),
      );
    } else names.set(name, entry);
  }
  return [...names];
}

export function normalName(written: string): string {
  return written.trim().replace(/\s+/g, " ");
}

function readInterface(name: string, { place, value }: Entry, inherited: string, reading: Reading): InterfaceEntry {
  const entries = mapOf(
    value,
    `The interface ${code(name)}`,
    "Leave it empty, or put its settings under `config`.",
    reading,
  );
  const settings = readConfig(entries.get("config")?.value, "mock", reading);
  rejectOthers(entries, ["config", "configs"], settings, reading);
  const template = liftTemplateData(settings, inherited, reading);
  const configs = configItems(entries.get("configs")?.value, reading).map((item) => {
    const own = readConfig(item, "mock", reading);
    liftTemplateData(own, template, reading);
    return { place: item.place, settings: own };
  });
  return { name, place, settings, configs };
}

function configItems(tree: Tree | undefined, reading: Reading): Tree[] {
  if (tree?.kind === "list") return tree.items;
  if (tree?.kind === "map" || tree?.kind === "scalar") {
    const fix = "Start the settings of each mock with `- `. For one mock, use `config`.";
    reading.problems.push(error(tree.place, `\`configs\` must be a list, not ${describe(toPlain(tree))}.`, fix));
  }
  return [];
}

function readConfig(tree: Tree | undefined, level: Level, reading: Reading): Settings {
  const fix = "Write `key: value` for each, with a space after the colon. Several mocks go in a list under `configs`.";
  return readLevel(mapOf(tree, "A set of settings", fix, reading), level, reading);
}

function rejectOthers(entries: Entries, sections: string[], settings: Settings, reading: Reading): void {
  for (const [key, { place }] of entries) {
    if (sections.includes(key)) continue;
    const name = settingNamed(key);
    if (name) markFaulty(settings, name);
    if (looksLikeSetting(key)) {
      const fix =
        name && SETTINGS[name].level === "root"
          ? "Move it to the root."
          : `Put it under \`config\`: \`config: { ${key}: ... }\`.`;
      reading.problems.push(error(place, `The setting ${code(key)} is outside \`config\`.`, fix));
    } else {
      const otherwise = `Only ${listOf(sections, "and")} go here: a type's name goes under \`interfaces\`, a setting under \`config\`.`;
      reading.problems.push(unknownKey(key, place, sections, otherwise));
    }
  }
}

/** An empty section is an empty map. */
function mapOf(tree: Tree | undefined, what: string, fix: string, reading: Reading): Entries {
  if (tree?.kind === "map") return tree.entries;
  if (tree?.kind === "list" ? tree.items.length > 0 : tree?.kind === "scalar") {
    const { place } = tree as Tree;
    reading.problems.push(error(place, `${what} must be a map, not ${describe(toPlain(tree as Tree))}.`, fix));
  }
  return new Map();
}
