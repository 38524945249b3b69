import type { TestRunner } from "../../model/runners.js";

/** The values of a spy's `unstubbed` option: what a member answers when no test has set it up. */
export type Unstubbed = "undefined" | "deep" | "recursive" | "recursive-until-reset" | "throw";

/** A mocking library that `mocker migrate` moves tests off. */
export interface ProxyLibrary {
  runner: TestRunner;
  /** Libraries of one family have the same exports. */
  family: "mock-extended" | "create-mock";
  /** The first version whose `calledWith` compares objects by value. Before it, or with none, it does so by identity. */
  comparesValuesSince?: string;
  /** The first version whose unstubbed methods still give a mock after the runner has reset its spies. */
  survivesResetSince?: string;
}

const ROWS = {
  "jest-mock-extended": { runner: "jest", family: "mock-extended", comparesValuesSince: "4.0.1" },
  "vitest-mock-extended": { runner: "vitest", family: "mock-extended" },
  "@golevelup/ts-jest": { runner: "jest", family: "create-mock", survivesResetSince: "0.5.1" },
  "@golevelup/ts-vitest": { runner: "vitest", family: "create-mock", survivesResetSince: "1.0.0" },
} satisfies Record<string, ProxyLibrary>;

export type LibraryName = keyof typeof ROWS;

export const PROXY_LIBRARIES: Record<LibraryName, ProxyLibrary> = ROWS;

export const LIBRARY_NAMES = Object.keys(ROWS) as LibraryName[];

/** The exports that make a mock of their first type argument. */
export const CONSTRUCTORS = ["mock", "mockDeep", "mockFn", "calledWithFn", "stub", "createMock"];

/** The exported types that stand for a mock of their first type argument. */
export const MOCK_TYPES = ["MockProxy", "DeepMockProxy", "DeepMockProxyWithFuncPropSupport", "DeepMocked"];

/** For a constructor, the type that `ReturnType<typeof mock<T>>` comes to. */
export const RESULT_TYPES: ReadonlyMap<string, string> = new Map([
  ["mock", "MockProxy"],
  ["mockDeep", "DeepMockProxy"],
  ["createMock", "DeepMocked"],
]);

export function isAtLeast(version: string, least: string | undefined): boolean {
  return least !== undefined && version.localeCompare(least, "en", { numeric: true }) >= 0;
}
