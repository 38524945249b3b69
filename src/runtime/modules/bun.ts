import type { BunTestModule } from "../runners/bun.js";
import { bindingsOf, obstacleToBindings } from "./bindings.js";
import { isInstalled, loadedImporter } from "./importers.js";
import { forgetModuleMocks, type Replace } from "./module-mock.js";

export function bunReplacer(bun: BunTestModule): Replace {
  return (mock) => {
    const { createRequire } = process.getBuiltinModule("node:module");
    const { main, resolveSync } = Reflect.get(globalThis, "Bun");
    const problem = obstacleToBindings(mock, main, createRequire);
    if (problem) return problem;
    const importer = loadedImporter(mock, createRequire);
    if (importer)
      return `${importer} was loaded first, by a preload or by another test file. For the latter, run \`bun test --isolate\`.`;

    const path = resolveSync(mock.specifier, process.getBuiltinModule("node:path").dirname(mock.file));
    const bindings = bindingsOf(mock);
    const replace = (): void => void bun.mock.module(path, () => bindings);
    replace();
    // A `mock.restore()` after a test would give the real module to the next.
    bun.beforeEach(replace);
    // Without `--isolate`, the next test file would find this one's modules, and would not run the generated file again.
    const { cache } = createRequire(mock.file);
    const earlier = new Set(Object.keys(cache));
    bun.afterAll(() => {
      forgetModuleMocks();
      const own = Object.keys(cache).filter((file) => !earlier.has(file) && !isInstalled(file));
      for (const file of own) delete cache[file];
    });
    return undefined;
  };
}
