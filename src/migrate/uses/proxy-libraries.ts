import satisfies from "semver/functions/satisfies.js";

/** The values of a spy's `unstubbed` option: what a member answers when no test has set it up. */
export type Unstubbed = "undefined" | "deep" | "chained" | "recursive" | "recursive-until-reset" | "throw";

/** A mocking library that `mocker migrate` moves tests off. Its versions are given as ranges. */
interface ProxyLibrary {
  runner: "jest" | "vitest";
  /** Libraries of one family have the same exports. */
  family: "mock-extended" | "create-mock";
  /** Those whose behaviour mocker is known to follow. */
  tested: string;
  /** `calledWith` compares objects by value, and not by identity. */
  comparesValues?: string;
  /** It does, but takes any `Map` for any other, and any `Set`. */
  ignoresEntries?: string;
  /** The first `calledWith` that fits answers, and not the last. */
  firstCaseWins?: string;
  /** Unstubbed methods no longer give a mock once the runner has reset its spies. */
  endsAtReset?: string;
  /** Its types make no spies of the members of a property, so a test may assign a real value to one. */
  keepsPropertyTypes?: string;
}

const ROWS = {
  "jest-mock-extended": {
    runner: "jest",
    family: "mock-extended",
    tested: "2 - 4",
    comparesValues: ">=4.0.1",
    ignoresEntries: ">=4.0.2",
    firstCaseWins: "<3.0.1",
  },
  "vitest-mock-extended": { runner: "vitest", family: "mock-extended", tested: "1.3 - 6" },
  "@golevelup/ts-jest": {
    runner: "jest",
    family: "create-mock",
    // In 0.5.1 a method that was told to return `false` returns a mock.
    tested: "0.3 - 0.5.0 || 0.5.2 - 3",
    endsAtReset: "<=0.5.0",
    keepsPropertyTypes: "<1",
  },
  "@golevelup/ts-vitest": { runner: "vitest", family: "create-mock", tested: "0.5 - 4", endsAtReset: "<1" },
} satisfies Record<string, ProxyLibrary>;

export type LibraryName = keyof typeof ROWS;

export const PROXY_LIBRARIES: Record<LibraryName, ProxyLibrary> = ROWS;

export const LIBRARY_NAMES = Object.keys(ROWS) as LibraryName[];

/** The exports that make a mock of their first type argument. */
export const CONSTRUCTORS = ["mock", "mockDeep", "mockFn", "calledWithFn", "stub", "createMock"];

/** The exported types that stand for a mock of their first type argument. */
export const MOCK_TYPES = ["MockProxy", "DeepMockProxy", "DeepMockProxyWithFuncPropSupport", "DeepMocked"];

/** What `ReturnType<typeof mock<T>>` comes to. Of `mockOf`, which has overloads, it would give another type. */
export const RESULT_TYPES: ReadonlyMap<string, string> = new Map([
  ["mock", "MockProxy"],
  ["createMock", "DeepMocked"],
]);

export function libraryNamed(specifier: string): LibraryName | undefined {
  return LIBRARY_NAMES.find((name) => specifier === name || specifier.startsWith(`${name}/`));
}

type Trait = Exclude<keyof ProxyLibrary, "runner" | "family" | "tested">;

/** Whether the installed version of the library is in the range of that field. */
export function hasTrait({ library, version }: { library: LibraryName; version: string }, trait: Trait): boolean {
  return isInRange(version, PROXY_LIBRARIES[library][trait]);
}

/** A prerelease counts as its release. */
export function isInRange(version: string, range: string | undefined): boolean {
  return range !== undefined && satisfies(version.replace(/-.*/, ""), range);
}
