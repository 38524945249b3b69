// Which patterns keep the mocks, and the tests that import them, out of a tsconfig.

import { dirname, join, sep } from "node:path";
import { globSync } from "tinyglobby";
import { isGenerated } from "../../shared/generated-files.js";
import { foldersUpFrom, isAtOrUnder, relativePath } from "../../shared/paths.js";
import { DECLARATION_FILE, TYPESCRIPT_GLOB } from "../../shared/source-files.js";
import { matcherOf, type Tsconfig } from "./tsconfig.js";

/** How the files of the built-in styles end, by default. */
export const GENERATED_NAMES = ["*.mock.ts", "*.data.ts", "*.harness.ts"];

/** The widest first, since it also covers what may come later. */
const MOCK_PATTERNS = [
  "**/mocks/**",
  "**/generated-mocks/**",
  ...["**/mocks/**/", "**/"].flatMap((folders) => GENERATED_NAMES.map((name) => folders + name)),
];
const USUAL_TESTS = ["**/*.test.*", "**/*.spec.*"];
const OTHER_TESTS = ["**/*.e2e-spec.*", "**/__tests__", "test", "tests"];

/** A tsconfig's files, and the mocks that it would get. */
export class TsconfigContents {
  readonly mocks: string[];
  /** The user's own. */
  private readonly files: string[];
  /** Where the patterns start. */
  private readonly root: string;

  constructor(
    private readonly tsconfig: Tsconfig,
    mocks: readonly string[],
  ) {
    this.mocks = mocks.filter((path) => tsconfig.holds(path));
    this.root = commonFolder([tsconfig.path, ...this.mocks]);
    this.files = this.mocks.length > 0 ? this.held(`**/${TYPESCRIPT_GLOB}`) : [];
  }

  /** Patterns that cover the mocks and no file of the user's, such as request handlers in a `mocks` folder. */
  mockPatterns(): string[] {
    // The build may take JavaScript and JSON too.
    const own = [...this.files, ...this.held("**/*mocks/**")];
    const harmless = this.absolute(MOCK_PATTERNS).filter((pattern) => !own.some(matcherOf(pattern)));
    const matchers = harmless.map(matcherOf);
    return [...new Set(this.mocks.map((path) => harmless[matchers.findIndex((matches) => matches(path))] ?? path))];
  }

  /** Empty if it holds no tests. Where a project has none yet, they are taken to come beside the sources. */
  testPatterns(): string[] {
    const inUse = this.absolute([...USUAL_TESTS, ...OTHER_TESTS]).filter((each) => this.files.some(matcherOf(each)));
    if (inUse.length > 0) return inUse;
    const takesAny = this.mocks.some((mock) =>
      ["a.test.ts", "a.spec.ts"].every((name) => this.tsconfig.holds(join(dirname(dirname(mock)), name))),
    );
    return takesAny && !this.hasTestsElsewhere() ? this.absolute(USUAL_TESTS) : [];
  }

  /**
   * Without `rootDir`, the compiler lays out its output from the folder that its files have in common. This is that folder,
   * where leaving out `patterns` would change it: `dist/src/a.js` would become `dist/a.js`.
   */
  rootDirToKeep(patterns: readonly string[]): string | undefined {
    if (this.tsconfig.option("rootDir") || this.tsconfig.option("composite")) return undefined;
    const matchers = patterns.map(matcherOf);
    const before = this.files.filter((path) => !DECLARATION_FILE.test(path));
    const after = before.filter((path) => !matchers.some((matches) => matches(path)));
    if (after.length === 0 || commonFolder(before) === commonFolder(after)) return undefined;
    return relativePath(this.tsconfig.dir, commonFolder(before));
  }

  private held(glob: string): string[] {
    const found = globSync(glob, { cwd: this.root, ignore: ["**/node_modules/**"] });
    return found.map((name) => join(this.root, name)).filter((path) => this.tsconfig.holds(path) && !isGenerated(path));
  }

  private hasTestsElsewhere(): boolean {
    return globSync(USUAL_TESTS, { cwd: this.root, ignore: ["**/node_modules/**"] }).length > 0;
  }

  private absolute(patterns: readonly string[]): string[] {
    return patterns.map((pattern) => join(this.root, pattern));
  }
}

function commonFolder(files: readonly string[]): string {
  return foldersUpFrom(dirname(files[0] ?? sep)).find((each) => files.every((file) => isAtOrUnder(file, each))) ?? sep;
}
