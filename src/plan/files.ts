import type { Setting } from "../config/config.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import type { PlannedFile } from "../model/planned.js";
import { needsRunner } from "../model/styles.js";
import { nameOfOrigin, type Target } from "../model/targets.js";
import { compareText, groupBy } from "../shared/collections.js";
import { fileIdentity, ignoringCase } from "../shared/file-identity.js";
import { relativePath, resolvePath } from "../shared/paths.js";
import { error } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { type MockEntry, placed } from "./mocks.js";
import { overwritesSource } from "./overwrite.js";
import type { Planning } from "./planning.js";

type FileEntries = [MockEntry, ...MockEntry[]];

/** Mocks with one path share a file. The files are sorted by path, and keep their mocks in the order given. */
export function planFiles(entries: MockEntry[], planning: Planning): PlannedFile[] {
  const groups = [...groupBy(entries, (each) => each.path)].sort(([first], [second]) => compareText(first, second));
  const identityOf = fileIdentity();
  const inputs = [...entries.flatMap(({ mock }) => sourcesOf(mock.target)), planning.config.path ?? []].flat();
  const sources = new Map(inputs.map((path) => [identityOf(path), path]));
  const firsts = groups.map(([, [first]]) => first);
  for (const [first, ...others] of groupBy(firsts, ({ path }) => identityOf(path)).values()) {
    for (const other of others) reportOneFile(first, other, planning);
  }
  return groups.flatMap(([path, own]) => {
    const source = sources.get(identityOf(path));
    if (source) reportOverwrite(own[0], source, planning);
    if (own.length > 1) checkShared(own, planning);
    return source ? [] : [fileOf(own)];
  });
}

export function sourcesOf({ origin, place }: Target): string[] {
  return origin.kind === "file" ? [place.file, origin.path] : [place.file];
}

function fileOf(entries: FileEntries): PlannedFile {
  const [{ path, settings }] = entries;
  const boilerplate = boilerplateOf(entries[0]);
  return {
    path,
    mocks: entries.map((each) => each.mock),
    importExtension: settings["import-extension"]?.value ?? DEFAULTS["import-extension"],
    formatter: placed(settings.formatter?.value ?? DEFAULTS.formatter, settings.formatter?.place),
    ...(boilerplate && { boilerplateFile: placed(boilerplate, settings["boilerplate-file"]?.place) }),
    forceWrite: entries.some((each) => each.settings["force-file-write"]?.value),
  };
}

function boilerplateOf({ settings: { "boilerplate-file": file } }: MockEntry): string | undefined {
  return file?.value ? resolvePath(file.base, file.value) : undefined;
}

/** The settings of which a file has one value. `undefined` is a mock that does not care. */
const FILE_LEVEL = {
  formatter: ({ settings }) => settings.formatter?.value ?? DEFAULTS.formatter,
  "import-extension": ({ settings }) => settings["import-extension"]?.value ?? DEFAULTS["import-extension"],
  "boilerplate-file": (each, dir) => relativePath(dir, boilerplateOf(each) ?? `${dir}/none`),
  "force-file-write": ({ settings }) => settings["force-file-write"]?.value.toString(),
  runner: ({ mock }) => (needsRunner(mock.template.value) ? mock.runner : undefined),
} satisfies Record<string, (each: MockEntry, configDir: string) => string | undefined>;

function checkShared(entries: FileEntries, { config, problems }: Planning): void {
  const file = relativePath(config.dir, entries[0].path);
  for (const [name, [first, second]] of groupBy(entries, (each) => each.mock.mockName)) {
    if (!second) continue;
    const [one, other] = [first, second].map(
      ({ mock: { target } }) => `${code(target.name)} of ${relativePath(config.dir, target.place.file)}`,
    );
    const whose = first.mock.target.id === second.mock.target.id ? `both for ${one}` : `for ${one} and ${other}`;
    const message = `Two mocks named ${code(name)} would be written to ${file}, ${whose}.`;
    problems.push(error(second.mock.place, message, "Give one of them another `mockname`, `filename` or `dir`."));
  }
  const module = entries.find(({ mock }) => mock.model === "module")?.mock;
  const origin = module && nameOfOrigin(module.target.origin);
  const stranger = module && entries.find(({ mock }) => nameOfOrigin(mock.target.origin) !== origin)?.mock;
  if (stranger) {
    const message = `${code(module.mockName)} cannot share ${file} with ${code(stranger.mockName)}, since any import of that file replaces the module.`;
    problems.push(error(module.place, message, "Give one of them another `filename` or `dir`."));
  }
  for (const name of Object.keys(FILE_LEVEL) as (keyof typeof FILE_LEVEL)[]) {
    const valueFor = (each: MockEntry): string | undefined => FILE_LEVEL[name](each, config.dir);
    const [first, ...rest] = entries.filter((each) => valueFor(each) && !each.settings.faulty?.includes(name));
    const other = first && rest.find((each) => valueFor(each) !== valueFor(first));
    if (!other) continue;
    const [one, two] = [first, other].map((each) => `${code(valueFor(each) ?? "")} for ${code(each.mock.mockName)}`);
    const setting: Setting<unknown> | undefined = other.settings[name] ?? first.settings[name];
    const message = `\`${name}\` applies to a whole file, and the mocks of ${file} conflict: it is ${one}, and ${two}.`;
    problems.push(error(setting?.place ?? other.mock.place, message, "Give them one value, or separate files."));
  }
}

/** Paths that differ only in case are refused on every system, so that a config works on all. */
function reportOneFile(first: MockEntry, other: MockEntry, { config, problems }: Planning): void {
  const [one, two] = [first, other].map(({ path }) => relativePath(config.dir, path));
  const message =
    ignoringCase(first.path) === ignoringCase(other.path)
      ? `The paths ${one} and ${two} differ only in case, so they are one file on macOS and Windows.`
      : `The paths ${one} and ${two} are one file, through a link.`;
  problems.push(error(other.mock.place, message, "Give one of the mocks another `filename` or `dir`."));
}

function reportOverwrite({ path, mock, settings }: MockEntry, source: string, { config, problems }: Planning): void {
  const place = settings.filename?.place ?? settings.dir?.place ?? mock.place;
  problems.push(overwritesSource({ mockName: mock.mockName, path, place }, source, config.dir));
}
