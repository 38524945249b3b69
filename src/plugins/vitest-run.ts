// One process generates for all the projects of a Vitest run, whichever of them have the plugin.

import { dirname, resolve } from "node:path";
import type { TestProject, Vitest } from "vitest/node";
import { memo } from "../shared/memo.js";
import { type Configs, generateOnce } from "./mocker-process.js";
import { followVitest } from "./vitest-watch.js";
import type { WatchedMocks } from "./watched-mocks.js";

export interface PluginApi {
  /** The plugin's `config` option. */
  configs: string[];
  beforeFirstRun(project: TestProject): Promise<void>;
}

type ViteConfig = Vitest["vite"]["config"];

/** Keyed by the root Vite server, so that a restart after a change to Vitest's config starts mocker again. */
const started = new WeakMap<object, Promise<WatchedMocks | undefined>>();

/** Brings the mocks up to date, once for each start of Vitest. In a watch it returns what keeps them so. */
export function start(project: TestProject): Promise<WatchedMocks | undefined> {
  const { vitest } = project;
  return memo(started, vitest.vite, async () => {
    if (!vitest.config.watch) return void (await generateOnce(configsOf(vitest)));
    const mocks = followVitest(project, configsOf(vitest));
    await mocks.beforeRun();
    return mocks;
  });
}

/** An editor's extension may run a project long after Vitest started, so this checks the mocks again. */
export async function beforeFirstRun(project: TestProject): Promise<void> {
  await (await start(project))?.upToDate();
}

/** A plugin in the root config serves every project. */
function configsOf({ vite, projects }: Vitest): Configs {
  const [roots, configs] = [new Set<string>(), new Set<string>()];
  const add = ({ plugins, configFile, root }: ViteConfig, served: string[]): void => {
    for (const plugin of plugins.filter(({ name }) => name === "mocker")) {
      const named = (plugin.api as PluginApi).configs;
      for (const path of named) configs.add(resolve(configFile ? dirname(configFile) : root, path));
      if (named.length === 0) for (const folder of served) roots.add(folder);
    }
  };
  add(vite.config, [vite.config.root, ...projects.map(({ config }) => config.root)]);
  for (const project of projects) add(project.vite.config, [project.config.root]);
  return { roots: [...roots], configs: [...configs] };
}
