import { invoke } from "../calls/invoke.js";
import { actualOf, stateOf } from "../core/brand.js";
import type { ModuleSpec } from "../core/format.js";
import { setOwn } from "../core/mock-object.js";
import type { MockState } from "../core/mock-state.js";
import type { Runner } from "../core/runner.js";
import { singleton } from "../core/singletons.js";
import { misuse } from "../core/site.js";
import type { DefineModuleMock } from "../core/types.js";
import type { AnyFunction } from "../core/values.js";
import { mockDefiner } from "../styles/expect.js";
import { DeferredImports } from "./import-calls.js";

/** The mock of a module, with what a runner needs to put it in that module's place. */
export interface ModuleMock {
  readonly name: string;
  readonly specifier: string;
  /** The generated file. */
  readonly file: string;
  readonly state: MockState;
  readonly imports: DeferredImports;
}

/** Puts the mock in its module's place for this test file. It gives what stands in the way, with the fix. */
export type Replace = (mock: ModuleMock) => string | undefined;

/** By file and name. After `resetModules` a generated file runs again, and the test still holds the first mock. */
const made = singleton("module-mocks", () => new Map<string, ModuleMock>());

export function moduleMockDefiner(runner: Runner | undefined, replace: Replace): DefineModuleMock {
  return function defineModuleMock(name, table, spec) {
    const file = callerFile(defineModuleMock);
    const key = `${file} ${name}`;
    const known = made.get(key);
    if (known) return known.state.mock as never;
    const refusal = (problem: string): Error =>
      misuse(`${name} cannot replace its module. ${problem}`, defineModuleMock);
    // It would belong to that one test, and replace the module for those that follow.
    if (runner?.current()) throw refusal("It was first imported inside a test. Import it at the top of the test file.");
    const Mock = mockDefiner(runner)(name, table, { ...spec, module: true });
    const mock = prepare(name, file, stateOf(new Mock()) as MockState, spec);
    made.set(key, mock);
    const problem = replace(mock);
    if (!problem) return mock.state.mock as never;
    made.delete(key);
    throw refusal(problem);
  };
}

/** For a runner that goes on to another test file with the same modules. Gives the mocks that there were. */
export function forgetModuleMocks(): ModuleMock[] {
  const mocks = [...made.values()];
  made.clear();
  for (const { imports } of mocks) imports.forget();
  return mocks;
}

/** For a runner with no module mocks of its own. */
export const cannotReplace: Replace = () =>
  `Only Vitest, Jest, Bun and node:test can do that. Pass the module to the code instead: ${AS_A_VALUE}`;

const AS_A_VALUE =
  'write `interfaces: ["typeof *"]` in place of `template: module`, which makes a mock like any other.';

function prepare(name: string, file: string, state: MockState, spec: ModuleSpec): ModuleMock {
  const imports = new DeferredImports(state, spec);
  for (const each of state.family()) {
    each.imports = imports;
    if (each.members.construct) recognizeInstances(each);
  }
  showConstants(state);
  // esbuild's imports see only a module's own properties.
  if (!state.members.keyed.some(({ key }) => key === "default"))
    Object.defineProperty(state.mock, "default", { value: state.mock, writable: true, configurable: true });
  for (const [key, members] of Object.entries(spec.enums ?? {})) setOwn(state.mock, key, asEnum(members));
  return { name, specifier: spec.specifier, file, state, imports };
}

/** As TypeScript compiles it, where a number leads back to its name. */
function asEnum(members: Readonly<Record<string, string | number>>): object {
  const names = Object.entries(members).flatMap(([name, value]) => (typeof value === "number" ? [[value, name]] : []));
  return { ...Object.fromEntries(names), ...members };
}

/** `export *`, as Babel and SWC compile it, passes on only a module's own keys. Any other would be `undefined` there. */
function showConstants(state: MockState): void {
  const { mock, members } = state;
  for (const member of members.keyed) {
    const { key, kind, spec } = member;
    if (kind !== "property" || spec.nested || spec.optional) continue;
    // TypeScript's `export *` copies this accessor to another object, so it cannot rely on `this`.
    const get = (): unknown =>
      Object.getOwnPropertyDescriptor(mock, key)?.get === get
        ? invoke(state, member, mock, [], get)
        : Reflect.get(mock, key);
    const set = (value: unknown): void => setOwn(mock, key, value);
    Object.defineProperty(mock, key, { get, set, enumerable: true, configurable: true });
  }
}

/** `instanceof` holds for what the class's mock has made, and for an instance of the class that it delegates to. */
function recognizeInstances(state: MockState): void {
  function hasInstance(candidate: unknown): boolean {
    const { fallbacks, calls } = state.setup;
    const isMade = calls.some(({ member, value }) => member.kind === "construct" && value === candidate);
    const actual = actualOf(candidate);
    if (isMade || Function.prototype[Symbol.hasInstance].call(state.mock, actual)) return true;
    return typeof fallbacks.real === "function" && actual instanceof fallbacks.real;
  }
  Object.defineProperty(state.mock, Symbol.hasInstance, { value: hasInstance, configurable: true });
}

/** The file whose code called `entry`, as a path. A stack's text would give its source map's name for it. */
function callerFile(entry: AnyFunction): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace: { stack?: string | null | undefined } = {};
  try {
    Error.stackTraceLimit = 1;
    Error.prepareStackTrace = (_, [caller]) => caller?.getFileName();
    Error.captureStackTrace?.(trace, entry);
    const file = trace.stack ?? "";
    return file.startsWith("file:") ? process.getBuiltinModule("node:url").fileURLToPath(file) : file;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
