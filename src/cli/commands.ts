import type { Options } from "yargs";
import { ownVersion } from "../shared/own-package.js";
import { EXIT, type ExitCode, type Invocation, type Run } from "./terminal/invocation.js";
import type { Terminal } from "./terminal/terminal.js";

export interface Command {
  /** In yargs' notation. The arguments are among `package`, `names` and `paths`. */
  usage: string;
  describe: string;
  options: Record<string, Options>;
  /** Whether it takes the settings as flags. */
  takesSettings: boolean;
  examples: [command: string, meaning: string][];
  /** A command's file is loaded only to run it, so it may import whatever it needs. */
  load(): Promise<{ run: Run }>;
}

const json: Options = { type: "boolean", describe: "Print the result as JSON" };

const only: Options = {
  type: "string",
  array: true,
  requiresArg: true,
  describe: "Only the mocks of this source file or folder; may repeat",
};

/** For the commands that change the user's own files. */
const PREVIEW: Record<string, Options> = {
  "dry-run": { type: "boolean", describe: "List what would change, and write nothing" },
  diff: { type: "boolean", describe: "Show each change as a diff" },
};

export const COMMANDS: Command[] = [
  {
    usage: "generate [package] [names..]",
    describe: "Write the mocks that changed",
    options: {
      diff: { type: "boolean", describe: "Show each change as a diff" },
      only,
      watch: { type: "boolean", alias: "w", describe: "Generate again whenever a file changes" },
      force: { type: "boolean", describe: "Skip the cache" },
      json,
    },
    takesSettings: true,
    examples: [
      ["mocker", "Generate what .mockery.yaml lists"],
      ["mocker generate --dry-run --diff", "Show what would change"],
      ["mocker generate ./src/ports Mailer,Clock", "Mock two types with no config file"],
      ["mocker generate -c 'packages/*/.mockery.yaml'", "Generate a whole monorepo"],
    ],
    load: () => import("./commands/generate.js"),
  },
  {
    usage: "check",
    describe: "Fail if a mock is stale, missing or orphaned",
    options: { only, json },
    takesSettings: true,
    examples: [["mocker check", "Exit with 1 if the mocks on disk are out of date"]],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "list",
    describe: "Show each export, and its mock or why it has none",
    options: { json },
    takesSettings: true,
    examples: [["mocker list", "See what the config selects"]],
    load: () => import("./commands/list.js"),
  },
  {
    usage: "init [package]",
    describe: "Write a first config, and keep its mocks out of the build",
    options: PREVIEW,
    takesSettings: false,
    examples: [
      ["mocker init", "Make what the tests ask for of src/"],
      ["mocker init ./src/ports", "Start with one folder"],
      ["mocker init --dry-run --diff", "Show what would change"],
    ],
    load: () => import("./commands/init.js"),
  },
  {
    usage: "add <package> [names..]",
    describe: "Add types or a package to the config, and generate",
    options: { module: { type: "boolean", describe: "Add a mock that replaces the package or file as a whole" } },
    takesSettings: false,
    examples: [
      ["mocker add S3Client", "Mock a type of the project, or of a package that it imports"],
      ["mocker add ioredis Redis", "Mock a type of this package"],
      ["mocker add ./src/ports", "Mock every type of a folder"],
      ["mocker add --module node:fs", "Mock a module"],
    ],
    load: async () => ({ run: (await import("./commands/edit.js")).runAdd }),
  },
  {
    usage: "remove <package> [names..]",
    describe: "Remove a package, names or a mock from the config",
    options: {},
    takesSettings: false,
    examples: [
      ["mocker remove ./src/ports Mailer", "Stop mocking one type"],
      ["mocker remove src/mocks/clock.mock.ts", "The same, by the mock's path"],
    ],
    load: async () => ({ run: (await import("./commands/edit.js")).runRemove }),
  },
  {
    usage: "migrate [paths..]",
    describe: "Move tests off jest-mock-extended, vitest-mock-extended and createMock",
    options: {
      ...PREVIEW,
      verify: { type: "boolean", describe: "Run the tests before and after, and restore what ends otherwise" },
      "allow-dirty": { type: "boolean", describe: "Also edit files that git could not restore" },
      json,
    },
    takesSettings: false,
    examples: [
      ["mocker migrate --verify", "Move the whole suite, and check it test by test"],
      ["mocker migrate src/billing --dry-run --diff", "Show what would change in one folder"],
    ],
    load: () => import("./commands/migrate.js"),
  },
  {
    usage: "tighten [paths..]",
    describe: "Make the tests that migrate has moved strict, and run them to prove it",
    options: {
      ...PREVIEW,
      "allow-dirty": { type: "boolean", describe: "Also edit files that git could not restore" },
      json,
    },
    takesSettings: false,
    examples: [
      ["mocker tighten", "Give every moved test strict mocks"],
      ["mocker tighten src/billing --dry-run --diff", "Show what would change in one folder"],
    ],
    load: () => import("./commands/tighten.js"),
  },
  {
    usage: "showconfig",
    describe: "Print the settings after merging, as YAML",
    options: {},
    takesSettings: true,
    examples: [["mocker showconfig", "See what each package and interface inherits"]],
    load: () => import("./commands/showconfig.js"),
  },
  {
    usage: "version",
    describe: "Print mocker's version",
    options: {},
    takesSettings: false,
    examples: [],
    load: async () => ({ run: printVersion }),
  },
];

async function printVersion(_invocation: Invocation, terminal: Terminal): Promise<ExitCode> {
  terminal.result(`${ownVersion()}\n`);
  return EXIT.done;
}
