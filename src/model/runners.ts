export interface RunnerInfo {
  /** Finds the runner in a script of `package.json`. */
  command: RegExp;
  /** The dependency that shows that a project uses it. */
  package?: string;
  /** Other names that the `runner` setting takes for it. */
  aliases?: readonly string[];
}

/** The test runners. Each has an entry of the library, `mocker-ts/<name>`, that verifies mocks when a test ends. */
const ROWS = {
  vitest: { command: /(?<![\w.-])vitest(?![\w-])/, package: "vitest" },
  jest: { command: /(?<![\w.-])jest(?![\w-])|\b(react-scripts|craco) test\b/, package: "jest" },
  node: { command: /(?<![\w.-])(node|tsx)\s(?:[^&|;]*\s)?--test(?![\w-])/, aliases: ["node:test"] },
} satisfies Record<string, RunnerInfo>;

export type TestRunner = keyof typeof ROWS;

export const TEST_RUNNERS: Record<TestRunner, RunnerInfo> = ROWS;

export const RUNNER_NAMES = Object.keys(TEST_RUNNERS) as TestRunner[];

export const RUNNER_ALIASES: Record<string, TestRunner> = Object.fromEntries(
  RUNNER_NAMES.flatMap((name) => TEST_RUNNERS[name].aliases?.map((alias) => [alias, name]) ?? []),
);
