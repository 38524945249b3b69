import { jestFromGlobals } from "../runners/jest.js";
import { bindingsOf, obstacleInConstants, obstacleToBindings } from "./bindings.js";
import { isBuiltIn, isCommonJs, type Loader, loadedImporter, type RequireFor, realModule } from "./importers.js";
import type { ModuleMock, Replace } from "./module-mock.js";

interface Jest {
  doMock(specifier: string, factory: () => unknown): void;
  unstable_mockModule(specifier: string, factory: () => unknown): void;
  isolateModules(load: () => void): void;
}

export function jestReplacer(own: { requireActual(specifier: string): unknown }): Replace {
  const requireFor: RequireFor = (file) =>
    (own.requireActual("module") as { createRequire: RequireFor }).createRequire(file);
  return (mock) => {
    const require = requireFor(mock.file);
    // Each file has a `jest` of its own, which resolves specifiers from there.
    const { jest } = require("@jest/globals") as { jest: Jest };
    const testFile = jestFromGlobals()?.getState().testPath ?? mock.file;
    const isLinked = !isCommonJs(mock, requireFor);
    const problem =
      (isLinked ? obstacleToBindings(mock, testFile, requireFor) : undefined) ??
      whyTooLate(mock, testFile, requireFor, () => isMockedAlready(mock, jest, require));
    if (problem) return problem;

    const bindings = isLinked ? bindingsOf(mock) : undefined;
    // Jest 29 takes `fs` and `node:fs` for two modules.
    const real = realModule(mock, requireFor);
    const bare = real.replace(/^node:/, "");
    const specifiers = real === bare ? [mock.specifier] : [real, bare].filter(isBuiltIn);
    for (const specifier of specifiers) {
      jest.doMock(specifier, () => mock.state.mock);
      // With `--experimental-vm-modules`, CommonJS too may have a real `import()`.
      if ("SyntheticModule" in Object(own.requireActual("vm")))
        jest.unstable_mockModule(specifier, () => bindings ?? lateBindingsOf(mock));
    }
    return undefined;
  };
}

function whyTooLate(
  mock: ModuleMock,
  testFile: string,
  requireFor: RequireFor,
  isMocked: () => boolean,
): string | undefined {
  const loaded = Object.keys(requireFor(mock.file).cache);
  const importer = loadedImporter(mock, requireFor);
  // Where no file of the project imports a package that has been loaded, another package does.
  const position = loaded.indexOf(importer ?? realModule(mock, requireFor));
  if (position < 0) return undefined;
  const what = importer ? process.getBuiltinModule("node:path").basename(importer) : `the real ${mock.specifier}`;
  if (!loaded.includes(testFile) || position < loaded.indexOf(testFile))
    return `A setup file has loaded ${what} already. Put \`jest.resetModules()\` in a file of its own, and make that this test file's first import. To mock the module for every test file instead, import the mock first in the setup file.`;
  if (isMocked()) return undefined;
  const problem = importer ? `${what} was loaded first.` : `A package has loaded ${what} already.`;
  return `${problem} Import the mock before the code under test, or add this line to the test file:\n\n  ${mockLine(mock, testFile)}`;
}

/** The `jest.mock` call that puts the mock in place, whatever the order of the imports. */
function mockLine(mock: ModuleMock, testFile: string): string {
  const { dirname, relative, resolve } = process.getBuiltinModule("node:path");
  const fromTest = (path: string): string =>
    relative(dirname(testFile), path)
      .replaceAll("\\", "/")
      .replace(/^(?!\.\.\/)/, "./");
  const isPath = mock.specifier.startsWith(".");
  const real = isPath ? fromTest(resolve(dirname(mock.file), mock.specifier)) : mock.specifier;
  const extension = isPath ? /(\.[jt]s)?$/.exec(mock.specifier)?.[0] : "";
  const own = fromTest(mock.file).replace(/\.tsx?$/, extension ?? "");
  return `jest.mock(${JSON.stringify(real)}, () => require(${JSON.stringify(own)}).${mock.name});`;
}

/** For a built-in, a file's text only suggests that it holds the real one. The test may have a `jest.mock` line. */
function isMockedAlready({ specifier, state }: ModuleMock, jest: Jest, require: Loader): boolean {
  let loaded: unknown;
  // In the usual registry, that line's factory would get the generated file half run.
  if (isBuiltIn(specifier)) {
    jest.isolateModules(() => {
      loaded = require(specifier);
    });
  }
  return loaded === state.mock;
}

function lateBindingsOf(mock: ModuleMock): object {
  const problem = obstacleInConstants(mock);
  if (problem) throw new Error(`${mock.name} cannot serve an \`import()\`. ${problem}`);
  return bindingsOf(mock);
}
