import type { TestProject } from "vitest/node";
import { ownBuiltFile } from "../shared/own-package.js";
import { beforeFirstRun, type PluginApi, start } from "./vitest-run.js";

export interface MockerOptions {
  /**
   * The config: a file, its folder or a glob, relative to the Vite config. Default: the nearest `.mockery.yaml` at or
   * above the root of each project.
   */
  config?: string | readonly string[] | undefined;
}

/**
 * A plugin that brings the mocks up to date before Vitest runs a test, and keeps them so while it watches. It does
 * nothing in Vite's own commands.
 *
 * @example
 * export default defineConfig({ plugins: [mocker()] });
 */
// The type names nothing of Vite's, so it fits every version, and needs no `vite` in the user's dependencies.
export function mocker({ config = [] }: MockerOptions = {}): { name: string } {
  const plugin = {
    name: "mocker",
    api: { configs: [config].flat(), beforeFirstRun } satisfies PluginApi,
    config: () => ({ test: { globalSetup: [ownBuiltFile("plugins/vitest-setup.js")] } }),
    configureVitest: ({ project }: { project: TestProject }) => start(project),
  };
  return plugin;
}
