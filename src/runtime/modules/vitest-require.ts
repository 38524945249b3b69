// Under Vitest, `require` is Node's own, and `vi.doMock` does not reach it. So the project's files get their mocks from
// a hook in Node's loader. Installed packages, Vitest among them, keep the real modules.

import { singleton } from "../core/singletons.js";
import { isInstalled, isProjectSource, reachedFrom, realModule, resolved } from "./importers.js";
import type { ModuleMock } from "./module-mock.js";

const { served, required } = singleton("vitest-require", () => ({
  /** The mocks of the running test file, by their real modules. */
  served: new Map<string, object>(),
  /** What each file leads to by `require`. Without isolation, every test file asks about the same ones. */
  required: new Map<string, Set<string>>(),
}));

/**
 * `id` is what Vite resolves the module to, which `require` may not find under the mock's specifier. Returns the files
 * among those that Vitest has `loaded` which may hold the real module.
 */
export function startServingRequire(mock: ModuleMock, id: string, loaded: readonly string[]): string[] {
  const nodeModule = globalThis.process?.getBuiltinModule?.("node:module");
  // A browser has no `require`. A `vm` pool, whose tests have an `Object` of their own, has one that no hook reaches.
  if (!(nodeModule instanceof Object)) return [];
  const { Module, createRequire } = nodeModule;
  singleton("vitest-require-hook", () => {
    const { require } = Module.prototype;
    Module.prototype.require = function (this: NodeJS.Module, specifier: string) {
      const isServed = served.size > 0 && this?.filename && !isInstalled(this.filename);
      return (
        (isServed && served.get(resolved(specifier, this.filename, createRequire))) || require.call(this, specifier)
      );
    };
  });
  const names = [id, realModule(mock, createRequire)];
  for (const name of names) served.set(name, mock.state.mock);
  return forgetRequirers(names, loaded);
}

/** Returns the files among those that Vitest has `loaded` which may hold a mock. */
export function stopServingRequire(loaded: readonly string[]): string[] {
  const names = [...served.keys()];
  served.clear();
  return names.length > 0 ? forgetRequirers(names, loaded) : [];
}

/** Has Node forget its files that `require` one of the modules, at any depth, and returns those among `loaded` that do. */
function forgetRequirers(modules: readonly string[], loaded: readonly string[]): string[] {
  const { createRequire } = process.getBuiltinModule("node:module");
  function isRequirer(file: string): boolean {
    if (!isProjectSource(file)) return false;
    const reached = required.get(file) ?? reachedFrom(file, file, ["require"], createRequire);
    required.set(file, reached);
    return modules.some((each) => each !== file && reached.has(each));
  }
  const { cache } = createRequire(process.execPath);
  for (const file of Object.keys(cache).filter(isRequirer)) delete cache[file];
  return loaded.filter(isRequirer);
}
