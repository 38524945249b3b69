// After a change to a command or a flag, `npm run schema` rewrites the manual's tables.
import { type Flags, pathsFlag, settingSwitches, switchFlag } from "./flags.js";
import type { Run } from "./terminal/invocation.js";

export interface Command {
  /** In yargs' notation. The arguments are among `package`, `names` and `paths`. */
  usage: string;
  describe: string;
  flags: Flags;
  /** Which shared flags it takes too: those that find the config, or with `settings` those and one for each setting. */
  takes?: "config" | "settings";
  examples: [command: string, meaning: string][];
  /** A command's file is loaded only to run it, so it may import whatever it needs. */
  load(): Promise<{ run: Run }>;
}

const json = switchFlag("Print the result as JSON");
const only = pathsFlag("Only the mocks of this source file or folder, or that it asks for");
const PREVIEW: Flags = { ...settingSwitches("dry-run"), diff: switchFlag("Show each change as a diff") };
const EDITING_TESTS: Flags = {
  ...PREVIEW,
  "allow-dirty": switchFlag("Also edit files that git could not restore"),
  json,
};

export const COMMANDS: Command[] = [
  {
    usage: "generate [package] [names..]",
    describe: "Write the mocks that changed",
    flags: {
      watch: switchFlag("Generate again whenever a file changes", "w"),
      only,
      ...PREVIEW,
      ...settingSwitches("print", "prune"),
      force: switchFlag("Generate every mock, whatever the cache says"),
      json,
    },
    takes: "settings",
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
    flags: { only, json },
    takes: "settings",
    examples: [["mocker check", "Exit with 1 if the mocks on disk are out of date"]],
    load: () => import("./commands/check.js"),
  },
  {
    usage: "list",
    describe: "Show each export, and its mock or why it has none",
    flags: { json },
    takes: "settings",
    examples: [["mocker list", "See what the config selects"]],
    load: () => import("./commands/list.js"),
  },
  {
    usage: "init [package]",
    describe: "Write a first config, and set up the build and the test runner",
    flags: PREVIEW,
    takes: "config",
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
    flags: { module: switchFlag("Add a mock that replaces the package or file as a whole") },
    takes: "config",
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
    flags: {},
    takes: "config",
    examples: [
      ["mocker remove ./src/ports Mailer", "Stop mocking one type"],
      ["mocker remove src/mocks/clock.mock.ts", "The same, by the mock's path"],
    ],
    load: async () => ({ run: (await import("./commands/edit.js")).runRemove }),
  },
  {
    usage: "migrate [paths..]",
    describe: "Move tests off jest-mock-extended, vitest-mock-extended and createMock",
    flags: {
      verify: switchFlag("Run the tests before and after, and restore each file that changes a result"),
      ...EDITING_TESTS,
    },
    examples: [
      ["mocker migrate --verify", "Move the whole suite, and check it test by test"],
      ["mocker migrate src/billing --dry-run --diff", "Show what would change in one folder"],
    ],
    load: () => import("./commands/migrate.js"),
  },
  {
    usage: "tighten [paths..]",
    describe: "Give migrated tests strict mocks",
    flags: EDITING_TESTS,
    takes: "config",
    examples: [
      ["mocker tighten", "Give every moved test strict mocks"],
      ["mocker tighten src/billing --dry-run --diff", "Show what would change in one folder"],
    ],
    load: () => import("./commands/tighten.js"),
  },
  {
    usage: "showconfig",
    describe: "Print the settings after merging, as YAML",
    flags: {},
    takes: "settings",
    examples: [["mocker showconfig", "See what each package and interface inherits"]],
    load: () => import("./commands/showconfig.js"),
  },
  {
    usage: "version",
    describe: "Print mocker's version",
    flags: {},
    examples: [],
    load: () => import("./commands/version.js"),
  },
];

/** yargs runs this one itself. */
export const COMPLETION = { usage: "completion", describe: "Print a completion script for bash or zsh" };

export function nameOf({ usage }: Pick<Command, "usage">): string {
  return usage.split(" ")[0] as string;
}
