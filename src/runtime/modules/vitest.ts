// `vi.doMock` serves the imports that follow it, and the plugin puts the mock's import first. Modules that were loaded
// before the test file, by a setup file or without isolation by another test file, are loaded again.

import { singleton } from "../core/singletons.js";
import { takeUncharged } from "../core/uncharged.js";
import type { VitestApi } from "../runners/vitest.js";
import { forgetModuleMocks, type ModuleMock, type Replace } from "./module-mock.js";
import { startServingRequire, stopServingRequire } from "./vitest-require.js";

/** What the plugin leaves here as a generated file starts to run. The key is the plugin's too. */
const FROM_PLUGIN = Symbol.for("mocker-ts.module-mock");

interface FromPlugin {
  /** What Vite resolves each of the file's mocked specifiers to. */
  readonly ids: Readonly<Record<string, string>>;
  /** Calls `doMock` from the generated file, which is where Vitest resolves the specifier. */
  mock(vi: unknown, specifier: string, factory: () => object): void;
}

/** Vitest's private record of a module. */
interface LoadedModule {
  readonly importers?: Set<string>;
  evaluated?: boolean;
  promise?: unknown;
  exports?: unknown;
}

interface Worker {
  readonly filepath?: string;
  readonly current?: { readonly file?: object };
  /** From Vitest 4 on. */
  readonly evaluatedModules?: { readonly idToModuleMap: Map<string, LoadedModule> };
  readonly moduleCache?: Map<string, LoadedModule>;
}

const NO_PLUGIN =
  'Vitest needs the plugin for that. In its config, and in that of each project that does not extend it, write `import { mocker } from "mocker-ts/vite"` and `plugins: [mocker()]`.';

const replaced = singleton("vitest-modules", () => ({
  /** Its task, which a watch makes anew for each run of the file. */
  testFile: undefined as object | undefined,
  ids: new WeakMap<ModuleMock, string>(),
}));

export function vitestReplacer(vi: unknown, api: VitestApi | undefined): Replace {
  return (mock) => {
    const { specifier, state } = mock;
    const plugin: FromPlugin | undefined = Reflect.get(globalThis, FROM_PLUGIN);
    const id = plugin?.ids[specifier];
    if (!plugin || id === undefined) return NO_PLUGIN;
    if (!loadedModules() || !worker().current?.file || !api?.prototype.importFile)
      return "mocker does not know this version of Vitest. Upgrade mocker-ts.";
    replaced.testFile = worker().current?.file;
    undoBeforeNextFile(api.prototype);
    const requirers = startServingRequire(mock, id, finishedModules());
    const importers = importersOf([id, ...requirers]);
    if ([...importers].some(isRunning))
      return "The code under test was loaded first. Import the mock with an `import` statement, in the test file or a helper.";
    unload([...modulesWith(requirers), ...importers.values()]);
    plugin.mock(vi, specifier, () => asObject(state.mock));
    replaced.ids.set(mock, id);
    return undefined;
  };
}

function isRunning([id, { promise, evaluated }]: [string, LoadedModule]): boolean {
  return id === worker().filepath || (promise !== undefined && !evaluated);
}

function finishedModules(): string[] {
  return [...(loadedModules() ?? [])].filter((each) => each[1].promise && !isRunning(each)).map(([id]) => id);
}

/** Without isolation, the next test file would find the code still bound to this file's mocks. */
function undoBeforeNextFile(runner: VitestApi["prototype"]): void {
  singleton("vitest-modules-hook", () => {
    const { importFile } = runner;
    runner.importFile = function (path, source) {
      if (replaced.testFile !== undefined && replaced.testFile !== worker().current?.file) undo();
      return importFile?.call(this, path, source);
    };
  });
}

function undo(): void {
  replaced.testFile = undefined;
  // These are left only by a file that failed on import, and has shown its error.
  takeUncharged();
  const mocked = forgetModuleMocks().flatMap((mock) => [mock.file, replaced.ids.get(mock) ?? []].flat());
  const ids = [...mocked, ...stopServingRequire(finishedModules())];
  unload([...modulesWith(ids), ...importersOf(ids).values()]);
}

function worker(): Worker {
  return Reflect.get(globalThis, "__vitest_worker__") ?? {};
}

function loadedModules(): Map<string, LoadedModule> | undefined {
  return worker().evaluatedModules?.idToModuleMap ?? worker().moduleCache;
}

/** One module may have several, as `fs` and `node:fs` have. */
function modulesWith(ids: readonly string[]): LoadedModule[] {
  const wanted = new Set(ids.map(normalized));
  return [...(loadedModules() ?? [])].flatMap(([id, module]) => (wanted.has(normalized(id)) ? module : []));
}

/** The loaded modules that have imported one of these, at any depth. */
function importersOf(ids: readonly string[]): Map<string, LoadedModule> {
  const found = new Map<string, LoadedModule>();
  const reached = new Set(modulesWith(ids));
  for (const { importers } of reached) {
    for (const id of importers ?? []) {
      const importer = loadedModules()?.get(id);
      if (!importer?.promise || reached.has(importer)) continue;
      found.set(id, importer);
      reached.add(importer);
    }
  }
  return found;
}

/** A package's id is a URL in one version and a path in another, and only some ids of Node's modules have `node:`. */
function normalized(id: string): string {
  const path = id.startsWith("file:") ? decodeURIComponent(new URL(id).pathname) : id;
  return path.replaceAll("\\", "/").replace(/^node:|^\/(?=\w:)|\?.*$/g, "");
}

/** As `vi.resetModules` does for all modules, which would part a test from what its setup file has prepared. */
function unload(modules: Iterable<LoadedModule>): void {
  for (const module of modules) {
    Object.assign(module, { promise: undefined, exports: undefined, evaluated: false });
    module.importers?.clear();
  }
}

/** Vitest takes no function from a factory, and a module with `export =` may be one. */
function asObject(mock: object): object {
  if (typeof mock !== "function") return mock;
  return new Proxy({}, { get: (_, key) => Reflect.get(mock, key), has: (_, key) => key in mock });
}
