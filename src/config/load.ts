import { dirname, join, resolve } from "node:path";
import type { Decoded } from "../shared/encoding.js";
import type { Inputs } from "../shared/inputs.js";
import { kindOf } from "../shared/paths.js";
import { distinct, error, hasErrors, type Problem, warning } from "../shared/problems.js";
import type { Config, PackageEntry, Settings } from "./config.js";
import { readConfigFile } from "./decode.js";
import { CONFIG_NAMES, type ConfigLocation, findConfig, LOCATION_VARIABLES } from "./find.js";
import { liftTemplateData, type Reading, readSettings } from "./level.js";
import { applyOverrides, type Flags, overriddenFlags } from "./overrides.js";
import { parseConfig } from "./parse.js";
import { DEFAULT_TEMPLATE, DEFAULTS } from "./schema/defaults.js";
import { GoOnlyKeys } from "./schema/mockery-keys.js";
import { SETTING_FLAGS } from "./schema/settings.js";
import { splitAtCommas } from "./schema/values.js";
import { normalName, readPackages, readRoot } from "./sections.js";

export type { Config } from "./config.js";

/** In characters. */
const HUGE = 1024 * 1024;
const SAMPLE = 16 * 1024;
const FLOOD = 100;

export interface ConfigRequest extends ConfigLocation {
  /** The setting flags that were given, by name: `{ "log-level": "debug", members: ["get,set"] }`. */
  flags?: Flags;
  /** A package key, relative to `cwd`. With it no file is read. */
  package?: string;
  /** The names to mock in `package`, each perhaps comma-separated. Without any, `all` is on. */
  names?: readonly string[];
}

export interface LoadedConfig {
  /** Absent where nothing could be read. It may come with errors, so that the run can find the rest: see `isFaulty`. */
  config?: Config;
  problems: Problem[];
  inputs: Inputs;
}

export function loadConfig(request: ConfigRequest): LoadedConfig {
  const variables = SETTING_FLAGS.map((flag) => flag.variable);
  if (request.package !== undefined) {
    return { ...fromCommandLine(request, request.package), inputs: { files: [], trees: [], variables } };
  }
  const { path, tried } = findConfig(request);
  const inputs = { files: tried, trees: [], variables: [...variables, ...LOCATION_VARIABLES] };
  if (!path) return { problems: [notFound(request.cwd, tried)], inputs };
  const problems = request.path ? [] : shadowedConfig(path);
  const decoded = readConfigFile(path, problems);
  if (!decoded) return { problems, inputs };
  const flood = floodAtStart(decoded, path, request);
  return { ...(flood ? { problems: flood } : configFromText(decoded, path, request, problems)), inputs };
}

/** A huge file whose start is full of errors is most likely no config, and the rest would take long to say the same. */
function floodAtStart({ text, encoding }: Decoded, path: string, request: ConfigRequest): Problem[] | undefined {
  if (text.length < HUGE) return undefined;
  const start = text.slice(0, text.lastIndexOf("\n", SAMPLE) + 1);
  const { problems } = configFromText({ text: start, encoding }, path, request);
  const errors = problems.filter(({ severity }) => severity === "error");
  if (errors.length <= FLOOD) return undefined;
  const message = `The config has more than ${FLOOD} errors up to here, so the rest was not read.`;
  return [...errors.slice(0, FLOOD), error(errors[FLOOD]?.place, message, "Check that this is the right file.")];
}

/** The config that a file at `path` would give if it held this text. */
export function configFromText(
  decoded: Pick<Decoded, "text" | "encoding">,
  path: string,
  request: ConfigRequest,
  problems: Problem[] = [],
): Omit<LoadedConfig, "inputs"> {
  const parsed = parseConfig(decoded, path, problems);
  if (!parsed) return { problems };
  const reading = { base: dirname(path), problems, goOnly: new GoOnlyKeys() };
  const root = readRoot(parsed.tree, reading);
  const settings = readSettings(root, reading);
  const entries = readPackages(root, finishRoot(settings, request, reading), reading);
  const loaded = assemble(settings, entries, request, reading);
  return {
    ...loaded,
    config: {
      ...loaded.config,
      path,
      place: root.entries.get("packages")?.place ?? { file: path, line: 1, column: 1 },
    },
  };
}

function fromCommandLine(request: ConfigRequest, key: string): Omit<LoadedConfig, "inputs"> {
  const reading = { base: resolve(request.cwd), problems: [], goOnly: new GoOnlyKeys() };
  const settings: Settings = {};
  finishRoot(settings, request, reading);
  const names = new Set((request.names ?? []).flatMap(splitAtCommas).map(normalName));
  if (names.size === 0 && !settings["include-interface-regex"]) settings.all ??= { value: true, base: reading.base };
  const interfaces = [...names].map((name) => ({ name, settings: {}, configs: [] }));
  return assemble(settings, [{ key, settings: {}, interfaces }], request, reading);
}

/** Returns the root's template. */
function finishRoot(settings: Settings, { cwd, env, flags = {} }: ConfigRequest, reading: Reading): string {
  applyOverrides(settings, flags, env, { ...reading, base: resolve(cwd) });
  return liftTemplateData(settings, DEFAULT_TEMPLATE, reading);
}

function assemble(
  settings: Settings,
  packages: PackageEntry[],
  { env }: ConfigRequest,
  reading: Reading,
): { config: Config; problems: Problem[] } {
  const problems = [...reading.problems, ...reading.goOnly.warnings(), ...overriddenFlags(settings, packages)];
  const config = {
    dir: reading.base,
    env,
    logLevel: settings["log-level"]?.value ?? DEFAULTS["log-level"],
    dryRun: settings["dry-run"]?.value ?? DEFAULTS["dry-run"],
    print: settings.print?.value ?? DEFAULTS.print,
    prune: settings.prune?.value ?? DEFAULTS.prune,
    settings,
    packages,
    isFaulty: hasErrors(problems),
  };
  return { config, problems: distinct(problems).sort(inReadingOrder) };
}

function inReadingOrder({ place: first }: Problem, { place: second }: Problem): number {
  return (first?.line ?? 0) - (second?.line ?? 0) || (first?.column ?? 0) - (second?.column ?? 0);
}

function notFound(cwd: string, tried: string[]): Problem {
  const fix =
    "Write one with `mocker init`, name one with `--config`, or name a package: `mocker generate ./src/ports`.";
  if (tried.length === 0) return error(undefined, "No config was named, and the search for one is disabled.", fix);
  const nearMiss = ["mockery.yaml", "mockery.yml", ".mocker.yaml", ".mocker.yml", ".mockery.json"].find((name) =>
    kindOf(join(cwd, name)),
  );
  const message = `No .mockery.yaml was found in ${cwd} or any folder above it.`;
  return error(
    undefined,
    message,
    nearMiss ? `Rename ${nearMiss} to .mockery.yaml, or name it with \`--config\`.` : fix,
  );
}

function shadowedConfig(path: string): Problem[] {
  const [used, ignored] = CONFIG_NAMES.map((name) => join(dirname(path), name)) as [string, string];
  if (path !== used || kindOf(ignored) !== "file") return [];
  const message = "This file is ignored, because .mockery.yaml is beside it.";
  return [warning({ file: ignored, line: 1, column: 1 }, message, "Keep one of the two.")];
}
