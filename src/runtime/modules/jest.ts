import { jestFromGlobals } from "../runners/jest.js";
import { bindingsOf, obstacleInConstants, obstacleToBindings } from "./bindings.js";
import { isCommonJs, type Loader, loadedImporter, type RequireFor, resolved } from "./importers.js";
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
      whyTooLate(mock, testFile, requireFor, () => isMockedAlready(mock, jest, require)) ??
      (isLinked ? obstacleToBindings(mock, testFile, requireFor) : undefined);
    if (problem) return problem;

    const bindings = isLinked ? bindingsOf(mock) : undefined;
    // Jest 29 takes `fs` and `node:fs` for two modules.
    const real = resolved(mock.specifier, mock.file, requireFor);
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
  const importer = loadedImporter(mock, requireFor);
  if (importer === undefined) return undefined;
  const { basename, dirname, relative, resolve } = process.getBuiltinModule("node:path");
  const loaded = Object.keys(requireFor(mock.file).cache);
  const position = loaded.indexOf(testFile);
  if (position < 0 || loaded.indexOf(importer) < position) {
    return `A setup file has loaded ${basename(importer)} already. Import the mock there first, or end that file with \`jest.resetModules()\`.`;
  }
  if (isMocked()) return undefined;
  const fromTest = (path: string): string =>
    relative(dirname(testFile), path)
      .replaceAll("\\", "/")
      .replace(/^(?!\.\.\/)/, "./");
  const isPath = mock.specifier.startsWith(".");
  const real = isPath ? fromTest(resolve(dirname(mock.file), mock.specifier)) : mock.specifier;
  const extension = isPath ? /(\.[jt]s)?$/.exec(mock.specifier)?.[0] : "";
  const own = fromTest(mock.file).replace(/\.tsx?$/, extension ?? "");
  return [
    `${basename(importer)} was loaded first. Import the mock before the code under test, or add this line to the test file:`,
    `  jest.mock(${JSON.stringify(real)}, () => require(${JSON.stringify(own)}).${mock.name});`,
  ].join("\n\n");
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

function isBuiltIn(specifier: string): boolean {
  return process.getBuiltinModule("node:module").isBuiltin(specifier);
}
