// What `mocker-ts/jest/spies` and `mocker-ts/vitest/spies` make of their runner's spies.

import type { LooseOptions, Unstubbed } from "./core/loose-types.js";
import type { Runner } from "./core/runner.js";
import { existingSingleton } from "./core/singletons.js";
import type { MockConstructor } from "./core/types.js";
import { addCase, type CaseRules } from "./functions/called-with.js";
import type { Implementation, MakeSpy } from "./spies/runner-spies.js";
import { type DefineLoose, looseDefiner } from "./styles/loose.js";

type MockOf = (initial?: unknown, options?: LooseOptions & { readonly unstubbed?: Unstubbed }) => never;
type CalledWith = (spy: unknown, ...args: readonly unknown[]) => never;

/** They give `never`, so that each is assignable to the signature that an entry spells for its runner. */
interface SpyFunctions {
  defineLooseMock: DefineLoose;
  mockOf: MockOf & Record<"deep" | "chained" | "recursive", MockOf>;
  mockFunction(initial?: unknown, options?: LooseOptions): never;
  calledWith: CalledWith & Record<keyof CaseRules, CalledWith>;
}

/** The entry of the runner of this name must have been loaded. */
export function spyFunctions(runnerName: string, fn: (body: Implementation) => unknown): SpyFunctions {
  // A snapshot shows a spy's name, and the libraries that these tests come from give none.
  const makeSpy: MakeSpy = (_, body) => fn(body);
  const define = looseDefiner(existingSingleton(runnerName) as Runner, makeSpy);
  const byUnstubbed: { [U in Unstubbed]?: MockConstructor } = {};
  const MockFunction = define(
    "mockFunction",
    {},
    { unstubbed: "undefined", call: { params: ["...args"], zero: "void" } },
  );
  function mockOf(usual: Unstubbed): MockOf {
    return (initial, options) => {
      const unstubbed = options?.unstubbed ?? usual;
      byUnstubbed[unstubbed] ??= define("mock", {}, { unstubbed });
      return new byUnstubbed[unstubbed](initial, options);
    };
  }
  function calledWith(rules: CaseRules): CalledWith {
    return function entry(spy, ...args) {
      return addCase(spy, { args, ...rules }, makeSpy, entry) as never;
    };
  }
  return {
    defineLooseMock: define,
    mockOf: Object.assign(mockOf("undefined"), {
      deep: mockOf("deep"),
      chained: mockOf("chained"),
      recursive: mockOf("recursive"),
    }),
    mockFunction: (initial, options) => new MockFunction(initial, options),
    calledWith: Object.assign(calledWith({}), {
      firstWins: calledWith({ firstWins: true }),
      anyCollections: calledWith({ anyCollections: true }),
    }),
  };
}
