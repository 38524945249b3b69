import { createRequire } from "node:module";
import { resolve } from "node:path";
import { generateOnce } from "./mocker-process.js";
import { WatchedMocks } from "./watched-mocks.js";

/** The part of Jest's `GlobalConfig` that mocker reads. */
export interface JestGlobalConfig {
  rootDir: string;
  projects?: readonly (string | { rootDir?: string })[] | undefined;
  watch: boolean;
  watchAll: boolean;
}

/** The part of Jest's `ProjectConfig` that mocker reads. */
export interface JestProjectConfig {
  rootDir: string;
}

/** Jest calls the set-up before each run of a watch. One process serves them all, and ends with Jest's. */
let watched: WatchedMocks | undefined;

/**
 * A `globalSetup` that brings the mocks up to date before Jest runs a test.
 *
 * @example
 * // jest.config.js
 * module.exports = { globalSetup: "mocker-ts/jest/setup" };
 *
 * @example
 * // In a `globalSetup` of your own:
 * import generateMocks from "mocker-ts/jest/setup";
 *
 * export default async function setup(globalConfig, projectConfig) {
 *   await generateMocks(globalConfig, projectConfig);
 * }
 */
export default async function setup(globalConfig: JestGlobalConfig, projectConfig: JestProjectConfig): Promise<void> {
  const configs = { roots: rootsOf(globalConfig, projectConfig), configs: [] };
  if (globalConfig.watch || globalConfig.watchAll) {
    // Jest's watch runs nothing more once a `globalSetup` has thrown, so this waits for an error to be mended.
    watched ??= new WatchedMocks(configs, () => {});
    await watched.beforeRun();
  } else await generateOnce(configs);
  forgetMissingFiles();
}

/** Jest calls a `globalSetup` once, with the config of one project, however many projects name it. */
function rootsOf({ rootDir, projects = [] }: JestGlobalConfig, called: JestProjectConfig): string[] {
  const paths = projects.map((project) => (typeof project === "string" ? project : (project.rootDir ?? ".")));
  return [called.rootDir, rootDir, ...paths.map((path) => resolve(rootDir, path.replace("<rootDir>", ".")))];
}

/** To choose tests for `--watch` or `--onlyChanged`, Jest has resolved their imports, and remembers the mocks that were missing. */
function forgetMissingFiles(): void {
  // The copy that Jest has loaded, which need not be one that mocker could import.
  for (const [path, loaded] of Object.entries(createRequire(import.meta.url).cache)) {
    if (/jest-resolve.build.index\.js$/.test(path)) loaded?.exports.default.clearDefaultResolverCache();
  }
}
