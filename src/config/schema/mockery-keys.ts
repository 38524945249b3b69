// What to tell someone who brings a config from Go's mockery.
import { type Place, type Problem, warning } from "../../shared/problems.js";
import { listOf } from "../../shared/quote.js";

const NO_PACKAGE_NAMES = "a TypeScript file declares no package name";
const NO_BUILD_TAGS = "TypeScript has no build tags";

/** Keys with no meaning here, and why. */
export const GO_ONLY_KEYS: ReadonlyMap<string, string> = new Map([
  ...reason(NO_PACKAGE_NAMES, "pkgname", "outpkg", "inpackage", "packageprefix"),
  ...reason(NO_BUILD_TAGS, "tags", "build-tags", "mock-build-tags"),
  ...reason("the `expect` template always has `EXPECT()`", "with-expecter"),
  ...reason("rest parameters are always matched one by one", "unroll-variadic"),
  ...reason("TypeScript has no test-only files: the tsconfig's `exclude` keeps mocks out of a build", "testonly"),
  ...reason("a generated file never holds a version", "disable-version-string"),
  ...reason("a mock is always exported", "exported"),
  ...reason("every mock can be reset", "with-resets"),
  ...reason("a mock is always checked against its type", "skip-ensure"),
  ...reason("only files that mocker wrote are skipped as generated", "include-auto-generated"),
  ...reason("function types follow `kinds`", "disable-func-mocks"),
  ...reason("the formatter reads its own config", "formatter-options"),
  ...reason("it profiles a Go program", "cpuprofile", "profile"),
  ...reason(
    "it settles a change between mockery's versions",
    "issue-845-fix",
    "resolve-type-alias",
    "disable-deprecation-warnings",
    "disabled-deprecation-warnings",
  ),
  ...reason("a listed name that is not found is always an error", "fail-on-missing"),
]);

/** The Go-only keys that mockery takes in `template-data`. */
export const GO_ONLY_TEMPLATE_DATA = [
  "unroll-variadic",
  "mock-build-tags",
  "with-expecter",
  "with-resets",
  "skip-ensure",
];

export function isGoFormatter(value: unknown): boolean {
  return value === "goimports" || value === "gofmt";
}

/** Keys that have a counterpart here, and what to write. */
export const RENAMED_KEYS: ReadonlyMap<string, string> = new Map([
  ["output", "Use `dir`, as in `dir: test/mocks`."],
  ["keeptree", 'Use `dir: "mocks/{{InterfaceDirRelative}}"`.'],
  ["case", 'Use `filename` with a function, as in `filename: "{{snakecase InterfaceName}}.mock.ts"`.'],
  ["name", "List the name under `interfaces`, or use `include-interface-regex`. `mockname` names the mock."],
  ["inpackage-suffix", 'Use `dir: "{{InterfaceDir}}"` and `filename: "{{kebabcase InterfaceName}}.mock.ts"`.'],
  ["include-regex", "Use `include-interface-regex`."],
  ["exclude-regex", "Use `exclude-interface-regex`."],
  ["srcpkg", "Make it a key under `packages`."],
  ["note", "Use `boilerplate-file`."],
  ["quiet", "Use `log-level: error`, or the flag `--quiet`."],
  ["disable-config-search", "Write `true` or `false`. Only the flag `--disable-config-search` has an effect."],
  ["version", "A config has no version. `mocker version` prints mocker's."],
]);

/** mockery's own templates, and the style that each name means here. */
export const TEMPLATE_ALIASES: ReadonlyMap<unknown, string> = new Map([
  ["testify", "expect"],
  ["matryer", "func"],
]);

/** Names that mockery does not take either, and what was meant. */
export const RENAMED_TEMPLATES: ReadonlyMap<string, string> = new Map([
  ["mockery", "expect"],
  ["gomock", "expect"],
  ["moq", "func"],
]);

/** Gathers the Go-only keys of a config, so that they get one warning however many there are. */
export class GoOnlyKeys {
  private readonly byReason = new Map<string, Set<string>>();
  private first?: Place;

  add(key: string, place: Place | undefined, why = GO_ONLY_KEYS.get(key) as string): void {
    this.byReason.set(why, (this.byReason.get(why) ?? new Set<string>()).add(key));
    this.first ??= place;
  }

  warnings(): Problem[] {
    const groups = [...this.byReason].map(([why, keys]) => ({ why, keys: [...keys] }));
    if (groups.length === 0) return [];
    const isOne = groups.flatMap(({ keys }) => keys).length === 1;
    const list = groups.map(({ why, keys }) => `${listOf(keys, "and")} (${why})`).join("; ");
    const lead = isOne
      ? "This setting is for Go, and does nothing here"
      : "These settings are for Go, and do nothing here";
    return [warning(this.first, `${lead}: ${list}.`, isOne ? "Remove it." : "Remove them.")];
  }
}

function reason(why: string, ...keys: string[]): [string, string][] {
  return keys.map((key) => [key, why]);
}
