import { dirname, join, resolve } from "node:path";
import type { Decoded } from "../shared/encoding.js";
import type { Inputs } from "../shared/inputs.js";
import { kindOf } from "../shared/paths.js";
import { distinct, error, hasErrors, type Problem, warning } from "../shared/problems.js";
import type { Config, PackageEntry, Settings } from "./config.js";
import { CONFIG_NAMES, type ConfigLocation, findConfig, LOCATION_VARIABLES } from "./find.js";
import { applyOverrides, type FlagValues, overriddenFlags } from "./overrides.js";
import { normalName, readPackages, readRoot } from "./read-sections.js";
import { extractFromTemplateData, type ReadContext, readSettings } from "./read-settings.js";
import { DEFAULTS } from "./schema/defaults.js";
import { GoOnlyKeys } from "./schema/mockery-keys.js";
import { SETTING_FLAGS } from "./schema/settings.js";
import { splitAtCommas } from "./schema/values.js";
import { MAX_ERRORS } from "./yaml/limits.js";
import { parseConfig } from "./yaml/parse.js";
import { readConfigFile } from "./yaml/read-file.js";

export interface ConfigRequest extends ConfigLocation {
  /** The setting flags that were given, by name: `{ "log-level": "debug", members: ["get,set"] }`. */
  flags?: FlagValues;
  /** A folder, file, glob or module, relative to `cwd`. With it no file is read. */
  package?: string;
  /** The names to mock in `package`, each perhaps comma-separated. Without any, `all` is on. */
  names?: readonly string[];
}

export interface LoadedConfig {
  /** Absent where nothing could be read. It may come with errors, so that the run can find the rest: see `isFaulty`. */
  config?: Config;
  problems: Problem[];
  inputs: Pick<Inputs, "files" | "variables">;
}

export function loadConfig(request: ConfigRequest): LoadedConfig {
  const variables = SETTING_FLAGS.map((flag) => flag.variable);
  if (request.package !== undefined) {
    return { ...fromCommandLine(request, request.package), inputs: { files: [], variables } };
  }
  const { path, tried } = findConfig(request);
  const inputs = { files: tried, variables: [...variables, ...LOCATION_VARIABLES] };
  if (!path) return { problems: [notFound(request.cwd, tried)], inputs };
  const problems = request.path ? [] : shadowedConfig(path);
  const decoded = readConfigFile(path, problems);
  if (!decoded) return { problems, inputs };
  const loaded = configFromText(decoded, path, request, problems);
  return { ...withErrorsCapped(loaded), inputs };
}

/** A file with so many errors is most likely no config, so the run does not go on to use the rest of it. */
function withErrorsCapped(loaded: Omit<LoadedConfig, "inputs">): Omit<LoadedConfig, "inputs"> {
  const errors = loaded.problems.filter(({ severity }) => severity === "error");
  if (errors.length <= MAX_ERRORS) return loaded;
  const message = `The config has more than ${MAX_ERRORS} errors, so those from here on are not listed.`;
  const last = error(errors[MAX_ERRORS]?.place, message, "Check that this is the right file.");
  return { problems: [...errors.slice(0, MAX_ERRORS), last] };
}

/** The config that a file at `path` would give if it held this text. */
export function configFromText(
  decoded: Decoded,
  path: string,
  request: ConfigRequest,
  problems: Problem[] = [],
): Omit<LoadedConfig, "inputs"> {
  const parsed = parseConfig(decoded, path, problems);
  if (!parsed) return { problems };
  const context = { base: dirname(path), problems, goOnly: new GoOnlyKeys() };
  const root = readRoot(parsed.tree, context);
  const settings = readSettings(root, context);
  const entries = readPackages(root, finishRoot(settings, request, context), context);
  const loaded = assemble(settings, entries, request, context);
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
  const context = { base: resolve(request.cwd), problems: [], goOnly: new GoOnlyKeys() };
  const settings: Settings = {};
  finishRoot(settings, request, context);
  const names = new Set((request.names ?? []).flatMap(splitAtCommas).map(normalName));
  if (names.size === 0 && !settings["include-interface-regex"] && !settings["on-demand"]?.value)
    settings.all ??= { value: true, base: context.base };
  const interfaces = [...names].map((name) => ({ name, settings: {}, configs: [] }));
  return assemble(settings, [{ key, settings: {}, interfaces }], request, context);
}

/** Returns the root's template. */
function finishRoot(settings: Settings, { cwd, env, flags = {} }: ConfigRequest, context: ReadContext): string {
  applyOverrides(settings, flags, env, { ...context, base: resolve(cwd) });
  return extractFromTemplateData(settings, DEFAULTS.template, context);
}

function assemble(
  settings: Settings,
  packages: PackageEntry[],
  { env }: ConfigRequest,
  context: ReadContext,
): { config: Config; problems: Problem[] } {
  const problems = [...context.problems, ...context.goOnly.warnings(), ...overriddenFlags(settings, packages)];
  const config = {
    dir: context.base,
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
