export interface RunnerInfo {
  /** Finds the runner in a script of `package.json`. */
  command: RegExp;
  /** The dependencies that show that a project uses it. */
  packages?: readonly string[];
  /** Its config files, which show the same where there is no `package.json` to say. */
  files?: readonly string[];
  /** It counts only where no runner without this mark is found, since projects often have it for other tests. */
  isSecondChoice?: true;
  /** It resolves an import only by the file's real name. */
  needsTsExtension?: true;
  /** Other names that the `runner` setting takes for it. */
  aliases?: readonly string[];
}

/** The test runners. Each has an entry of the library, `mocker-ts/<name>`, that verifies mocks when a test ends. */
const ROWS = {
  vitest: { command: /(?<![\w.-])vitest(?![\w-])/, packages: ["vitest"] },
  jest: { command: /(?<![\w.-])jest(?![\w-])|\b(react-scripts|craco) test\b/, packages: ["jest"] },
  node: { command: /(?<![\w.-])(node|tsx)\s(?:[^&|;]*\s)?--test(?![\w-])/, aliases: ["node:test"] },
  bun: {
    command: /(?<![\w.-])bun\s+(?:-\S+\s+)*test(?![\w:.-])/,
    packages: ["@types/bun", "bun-types"],
    files: ["bunfig.toml"],
    aliases: ["bun:test"],
    isSecondChoice: true,
  },
  mocha: { command: /(?<![\w.-])(_|ts-)?mocha(?![\w-])/, packages: ["mocha"], isSecondChoice: true },
  jasmine: {
    command: /(?<![\w.-])jasmine(-ts|-browser-runner)?(?![\w-])/,
    packages: ["jasmine", "jasmine-core"],
    isSecondChoice: true,
  },
  deno: {
    command: /(?<![\w.-])deno\s+test(?![\w-])/,
    files: ["deno.json", "deno.jsonc"],
    needsTsExtension: true,
    isSecondChoice: true,
  },
} satisfies Record<string, RunnerInfo>;

export type TestRunner = keyof typeof ROWS;

export const TEST_RUNNERS: Record<TestRunner, RunnerInfo> = ROWS;

export const RUNNER_NAMES = Object.keys(TEST_RUNNERS) as TestRunner[];

export const RUNNER_ALIASES: Record<string, TestRunner> = Object.fromEntries(
  RUNNER_NAMES.flatMap((name) => TEST_RUNNERS[name].aliases?.map((alias) => [alias, name]) ?? []),
);
