import type { TestProject } from "vitest/node";
import { ownBuiltFile } from "../shared/own-package.js";
import { portable } from "../shared/paths.js";
import { ModuleMocks, type Resolve } from "./module-mocks.js";
import { beforeFirstRun, type PluginApi, start } from "./vitest-run.js";

export interface MockerOptions {
  /**
   * The config: a file, its folder or a glob, relative to the Vite config. Default: the nearest `.mockery.yaml` at or
   * above the root of each project.
   */
  config?: string | readonly string[] | undefined;
}

/**
 * A plugin that brings the mocks up to date before Vitest runs a test, and keeps them so while it watches. It also
 * puts the imports of modules' mocks first. It does nothing in Vite's own commands.
 *
 * @example
 * // vitest.config.ts
 * import { mocker } from "mocker-ts/vite";
 * import { defineConfig } from "vitest/config";
 *
 * export default defineConfig({ plugins: [mocker()] });
 */
export function mocker({ config = [] }: MockerOptions = {}): { name: string } {
  // The return type names nothing of Vite's, so it fits every version, and needs no `vite` in the user's dependencies.
  const moduleMocks = new ModuleMocks();
  let isVitest = false;
  const plugin = {
    name: "mocker",
    api: { configs: [config].flat(), beforeFirstRun } satisfies PluginApi,
    config: () => ({ test: { globalSetup: [ownBuiltFile("plugins/vitest-setup.js")] } }),
    configResolved({ plugins }: { plugins: readonly { name: string }[] }) {
      isVitest = plugins.some(({ name }) => name.startsWith("vitest"));
    },
    configureVitest({ project }: { project: TestProject }) {
      const forget = (path: string): void => {
        for (const file of moduleMocks.changed(portable(path))) project.vite.moduleGraph.onFileChange(file);
      };
      project.vitest.vite.watcher.on("add", forget).on("change", forget);
      return start(project);
    },
    transform: {
      // Before the compiler drops the import of a mock that the file never names.
      order: "pre",
      async handler(this: { resolve: Resolve }, text: string, id: string) {
        const code = isVitest && (await moduleMocks.transform(text, id, this.resolve.bind(this)));
        return code ? { code, map: null } : undefined;
      },
    },
  };
  return plugin;
}
