import { bindingsOf, obstacleToBindings } from "./bindings.js";
import { isCommonJs, loadedImporter, mayLeadTo, type RequireFor, realModule } from "./importers.js";
import type { ModuleMock, Replace } from "./module-mock.js";

interface NodeTestModule {
  readonly mock: { module?: unknown };
  beforeEach(hook: () => void): void;
}

type MockModule = (tracker: object, specifier: string, options: object) => { restore(): void };

export function nodeReplacer({ mock: tracker, beforeEach }: NodeTestModule): Replace {
  return (mock) => {
    if (!tracker.module) return "Run the tests with `node --experimental-test-module-mocks --test`.";
    const { createRequire } = process.getBuiltinModule("node:module");
    const importer = loadedImporter(mock, createRequire) ?? preloadedImporter(mock, createRequire);
    if (importer) return `${importer} was loaded first. Import the mock before the code under test.`;
    const isLinked = !isCommonJs(mock, createRequire);
    const problem = isLinked && obstacleToBindings(mock, process.argv[1] ?? mock.file, createRequire);
    if (problem) return problem;

    const options = isLinked ? esModuleOptions(bindingsOf(mock), mock.state.mock) : { defaultExport: mock.state.mock };
    // Node resolves the specifier from the file that calls it, so the call is made in the generated file's name.
    const mockModule: MockModule = process
      .getBuiltinModule("node:vm")
      .runInThisContext("(tracker, specifier, options) => tracker.module(specifier, options)", {
        filename: process.getBuiltinModule("node:url").pathToFileURL(mock.file).href,
      });
    let mocked = mockModule(tracker, mock.specifier, options);
    // A `mock.reset()` after a test would give the real module to the next.
    beforeEach(() => {
      mocked.restore();
      mocked = mockModule(tracker, mock.specifier, options);
    });
    return undefined;
  };
}

/** A file that `--import` has loaded, and that may hold the real module. No cache shows an ES module. */
function preloadedImporter(mock: ModuleMock, requireFor: RequireFor): string | undefined {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  const preloads = Array.from(flags.matchAll(/--import[= ]"?([./][^\s"]+)/g), ([, path]) => path as string);
  const importer = process.getBuiltinModule("node:path").resolve("index.js");
  return preloads.find((each) => mayLeadTo(realModule(mock, requireFor), each, importer, requireFor));
}

/** For a CommonJS module Node writes the named exports onto the default one, which must not change the mock. */
function esModuleOptions({ default: main, ...named }: Record<string, unknown>, mock: object): object {
  if (main !== mock) return { defaultExport: main, namedExports: named };
  return typeof mock === "function" ? { defaultExport: mock } : { defaultExport: { ...named }, namedExports: named };
}
