// How a project runs its tests.

import { dirname, join } from "node:path";
import { foldersUpFrom, relativePath } from "../../shared/paths.js";
import { shellWord } from "../../shared/quote.js";
import type { Reader } from "../../shared/reader.js";
import { callOf, commandsIn, type Word, withCalledScripts } from "../../shared/scripts.js";

export type SpyRunner = "jest" | "vitest";

/** The runner alone, as the project's script calls it: whatever else the script runs is left out. */
export interface TestCommand {
  runner: SpyRunner;
  version: string;
  cwd: string;
  /** The runner's own script, for Node. */
  program: string;
  nodeFlags: string[];
  flags: string[];
  /** The script's arguments that pick files: patterns for Jest, parts of paths for Vitest. */
  filters: string[];
  env: Record<string, string>;
}

const RUNNERS = {
  jest: { program: "bin/jest.js", call: /^jest(\.js)?$/, configs: ["jest.config"] },
  vitest: {
    program: "vitest.mjs",
    call: /(^|\/)vitest(\.mjs)?$/,
    configs: ["vitest.config", "vitest.workspace", "vite.config"],
  },
};
const CONFIG_EXTENSIONS = ["ts", "mts", "cts", "js", "mjs", "cjs", "json"];

/** Flags that keep the runner alive, write files, or change which tests run from one time to the next. */
const DROPPED_SWITCHES =
  /^(-[uob]|--(no-)?(run|watch|watchAll|ui|open|ci|json|coverage|collectCoverage|update|updateSnapshot|onlyChanged|onlyFailures|randomize|passWithNoTests))(=|$)/;
/** The same, for those that may be followed by a value. */
const DROPPED_OPTIONS = /^--(reporters?|outputFile[.\w]*|coverage[.A-Z][.\w]*|bail|shard|changed|changedSince)(=|$)/;
/** The common flags that take no value, so that a word after one is a filter. */
const SWITCHES = /^(-i|--(no-.*|runInBand|silent|verbose|forceExit|detectOpenHandles|logHeapUsage|colors?|globals))$/;

/**
 * The command that runs the tests of `file`: that of the nearest folder with a script or a config for the runner. Absent
 * if the runner is not installed there.
 */
export function findTestCommand(file: string, runner: SpyRunner, reader: Reader): TestCommand | undefined {
  const { manifests } = reader;
  const { program, call, configs } = RUNNERS[runner];
  const scriptIn = (folder: string): Word[] | undefined => runnerScript(manifests.at(folder)?.scripts ?? {}, call);
  const hasConfig = (folder: string): boolean =>
    manifests.at(folder)?.fields.includes(runner) ||
    configs.some((name) => CONFIG_EXTENSIONS.some((extension) => reader.kindOf(join(folder, `${name}.${extension}`))));
  const cwd =
    foldersUpFrom(dirname(file)).find((folder) => scriptIn(folder) || hasConfig(folder)) ??
    manifests.owner(dirname(file))?.dir;
  const installed = cwd === undefined ? undefined : manifests.installed(runner, cwd);
  if (cwd === undefined || !installed) return undefined;

  const words = scriptIn(cwd) ?? [];
  const own = callOf(call, words).map(({ text }) => text);
  const before = words.slice(0, words.length - own.length).map(({ text }) => text);
  const variables = before.flatMap((word) => (/^\w+=[^$]*$/.test(word) ? [word.split(/=(.*)/s, 2)] : []));
  return {
    runner,
    version: installed.version ?? "",
    cwd,
    program: join(installed.dir, program),
    nodeFlags: before.includes("node")
      ? before.slice(before.indexOf("node") + 1).filter((flag) => !flag.startsWith("--inspect"))
      : [],
    ...readArguments(own.slice(runner === "vitest" && /^(run|watch|dev)$/.test(own[1] ?? "") ? 2 : 1)),
    env: Object.fromEntries(variables),
  };
}

/** As a user would type it in `cwd`. It is for showing: no shell ever gets it. */
export function commandLine(command: TestCommand, cwd: string): string {
  const { runner, env, flags, filters } = command;
  const variables = Object.entries(env).map(([name, value]) => `${name}=${shellWord(value)}`);
  const words = [runner, ...(runner === "vitest" ? ["run"] : []), ...filters, ...flags].map(shellWord);
  return inFolder(command.cwd, [...variables, ...words].join(" "), cwd);
}

/** What a user in `cwd` types to run `line` in `folder`. */
export function inFolder(folder: string, line: string, cwd: string): string {
  return folder === cwd ? line : `(cd ${shellWord(relativePath(cwd, folder))} && ${line})`;
}

/** The first command that calls the runner. Only the scripts for unit tests count: another may need a server. */
function runnerScript(scripts: Record<string, unknown>, call: RegExp): Word[] | undefined {
  return withCalledScripts(scripts, ["test:unit", "test"])
    .flatMap(commandsIn)
    .find((words) => callOf(call, words).length > 0);
}

function readArguments(words: readonly string[]): Pick<TestCommand, "flags" | "filters"> {
  const [flags, filters]: [string[], string[]] = [[], []];
  /** Where a word that is no flag belongs. */
  let values = filters;
  for (const word of words) {
    // From here on the words are for a shell.
    if (/^(\d?[<>]|\$)/.test(word)) break;
    if (!word.startsWith("-")) {
      values.push(word);
      continue;
    }
    const owner = DROPPED_SWITCHES.test(word) || DROPPED_OPTIONS.test(word) || word === "--" ? [] : flags;
    owner.push(word);
    values =
      word.includes("=") || word === "--" || DROPPED_SWITCHES.test(word) || SWITCHES.test(word) ? filters : owner;
  }
  return { flags, filters };
}
