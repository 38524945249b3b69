// Decides how to keep the mocks out of each build, so that the tests and the linter still see them.

import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { groupBy } from "../../shared/collections.js";
import { foldersUpFrom, isAtOrUnder, kindOf, relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { sourceText } from "../../shared/source-files.js";
import { attempt } from "../../shared/system-error.js";
import type { EditPlan, FileEdit } from "../user-files/edit-plans.js";
import { jsonEdit } from "../user-files/json-edits.js";
import { addPatterns, newTsconfig, switchScripts } from "./edits.js";
import { BUILD_TSCONFIG, type Build, findBuilds, folderCompilerOf } from "./find-builds.js";
import { TsconfigContents } from "./patterns.js";
import { matcherOf, type Tsconfig, TsconfigFiles } from "./tsconfig.js";

/** With types, ESLint reports each file that its tsconfig does not hold, whatever comments the file has. */
const ESLINT_CONFIG = /^(\.eslintrc|eslint\.config\.)/;

/** `mocks` are the paths of the mocks of a config in `dir`. They need not exist. */
export function keepOutOfBuild(dir: string, mocks: readonly string[], reader: Reader, cwd: string): EditPlan {
  const tsconfigs = new TsconfigFiles(reader);
  const manifests = [...new Set([dir, ...mocks.map(dirname)].flatMap((each) => reader.manifests.owner(each) ?? []))];
  const builds = manifests.flatMap((manifest) => findBuilds(manifest, tsconfigs));
  const all = [...builds.map(({ tsconfig }) => tsconfig), ...manifests.flatMap((each) => tsconfigs.near(each.dir))];
  const planner = new Planner(mocks, [...new Set(all)], cwd);
  // A base comes before the tsconfigs that extend it.
  builds.sort((a, b) => a.tsconfig.layers.length - b.tsconfig.layers.length);
  for (const [, own] of groupBy(builds, ({ tsconfig }) => tsconfig)) planner.keepOutOf(own);
  planner.keepInOthers();

  const compilers = new Set(manifests.flatMap((manifest) => folderCompilerOf(manifest) ?? []));
  const notes = [...compilers].map(
    (name) => `The build runs ${name}, which reads no tsconfig. Have it ignore **/mocks/**.`,
  );
  return {
    purpose: "keep the mocks out of the build",
    edits: [
      // The edits of existing tsconfigs depend on each other.
      ...planner.edits.map((edit) => ({ ...edit, isLinked: !edit.isNew })),
      ...switchScripts(builds, planner.replacements),
    ],
    notes: [...planner.notes, ...notes],
  };
}

class Planner {
  readonly edits: FileEdit[] = [];
  readonly notes: string[] = [];
  /** The tsconfigs that the build no longer uses, with the path of the one that it does. */
  readonly replacements = new Map<Tsconfig, string>();
  /** The tsconfigs that get new patterns in `exclude`, with those for the mocks. */
  private readonly narrowed = new Map<Tsconfig, string[]>();
  private readonly built = new Set<Tsconfig>();

  constructor(
    private readonly mocks: readonly string[],
    private readonly tsconfigs: readonly Tsconfig[],
    private readonly cwd: string,
  ) {}

  /** `builds` are the uses of one tsconfig. */
  keepOutOf(builds: [Build, ...Build[]]): void {
    const { tsconfig, manifest } = builds[0];
    const contents = new TsconfigContents(tsconfig, this.mocks);
    if (contents.mocks.length === 0) return;
    const [mocks, tests] = [contents.mockPatterns(), contents.testPatterns()];
    const name = relativePath(this.cwd, tsconfig.path);
    // Editors, linters and test runners read tsconfig.json, so it must go on holding what it does.
    const isShared = basename(tsconfig.path) === "tsconfig.json";
    const isLinted = isShared && hasTypedLinter(manifest.dir);
    const own = join(tsconfig.dir, BUILD_TSCONFIG);
    const canSwitch = !kindOf(own) && builds.every(({ through }) => through !== "other" && through !== "reference");
    const keepsTests = builds.some(({ compilesTests, through }) => compilesTests || through === "reference");
    // A test that stays in would bring its mocks with it.
    const excluded = keepsTests || (isShared && !canSwitch) ? mocks : [...mocks, ...tests];
    const hasTestsLeft = tests.length > 0 && excluded === mocks;
    const rootDir = contents.rootDirToKeep(excluded);

    if (isShared && canSwitch && !hasTestsLeft && (isLinted || tests.length > 0)) {
      this.edits.push(newTsconfig(own, tsconfig, excluded, rootDir));
      this.replacements.set(tsconfig, own);
      if (sourceText(join(manifest.dir, "Dockerfile"))?.includes("tsconfig.json"))
        this.notes.push(`The Dockerfile names tsconfig.json. It must copy ${BUILD_TSCONFIG} too.`);
    } else if (isLinted || (hasTestsLeft && tsconfig.option("composite"))) {
      const user = hasTestsLeft ? "the tests need" : "the linter needs";
      this.notes.push(`${name} is left as it is, since ${user} the mocks in it. ${separateAdvice(tsconfig, mocks)}`);
    } else {
      this.narrow(tsconfig, mocks, excluded);
      if (rootDir) this.edits.push(jsonEdit(tsconfig.path, ["compilerOptions", "rootDir"], rootDir));
      if (hasTestsLeft)
        this.notes.push(
          `${name} compiles the tests, and so each mock that one imports. ${separateAdvice(tsconfig, mocks)}`,
        );
    }
  }

  /** Keeps the mocks in the tsconfigs that are there for the tests or the linter. */
  keepInOthers(): void {
    for (const tsconfig of this.tsconfigs.filter((each) => !this.built.has(each))) {
      const lost = this.lostBy(tsconfig);
      const needsMocks = lost.length > 0 || this.mocks.some((mock) => tsconfig.holds(mock));
      if (needsMocks && this.inheritedFrom(tsconfig))
        this.edits.push(addPatterns(tsconfig, "exclude", tsconfig.excluded(), []));
      if (lost.length > 0) this.include(tsconfig, lost);
    }
  }

  /** The mocks that a project of tests got from the projects that it refers to, and must now list itself. */
  private lostBy(tsconfig: Tsconfig): string[] {
    const included = tsconfig.list("include")?.patterns ?? [];
    if (!included.some((pattern) => /test|spec/.test(relativePath(dirname(tsconfig.dir), pattern)))) return [];
    const referenced = [...this.narrowed.keys()].filter(({ path }) =>
      tsconfig.references().some((each) => each === path || join(each, "tsconfig.json") === path),
    );
    return this.mocks.filter((mock) => !tsconfig.holds(mock) && referenced.some((each) => each.holds(mock)));
  }

  private include(tsconfig: Tsconfig, mocks: readonly string[]): void {
    const patterns = [...new Set([...this.narrowed.values()].flat())]
      .filter((pattern) => mocks.some(matcherOf(pattern)))
      // `include` takes no pattern that ends in `**`.
      .map((pattern) => (pattern.endsWith("**") ? join(pattern, "*") : pattern));
    this.edits.push(addPatterns(tsconfig, "include", tsconfig.list("include")?.patterns ?? [], patterns));

    const [rootDir = tsconfig.option("composite") ? tsconfig.dir : undefined] = tsconfig.optionPaths("rootDir");
    const wider = rootDir && foldersUpFrom(rootDir).find((each) => mocks.every((mock) => isAtOrUnder(mock, each)));
    if (wider && wider !== rootDir)
      this.edits.push(jsonEdit(tsconfig.path, ["compilerOptions", "rootDir"], relativePath(tsconfig.dir, wider)));
  }

  private narrow(tsconfig: Tsconfig, mocks: string[], excluded: string[]): void {
    this.built.add(tsconfig);
    // The default list names the tsconfig's own `outDir`, so one that relied on it cannot take its base's.
    if (tsconfig.list("exclude") && this.inheritedFrom(tsconfig)) return;
    this.edits.push(addPatterns(tsconfig, "exclude", tsconfig.excluded(), excluded));
    this.narrowed.set(tsconfig, mocks);
  }

  /** The narrowed tsconfig whose `exclude` this one would inherit. */
  private inheritedFrom({ layers }: Tsconfig): Tsconfig | undefined {
    for (const { path, json } of layers) {
      const base = [...this.narrowed.keys()].find((each) => each.path === path);
      if (base || json.exclude !== undefined) return base;
    }
    return undefined;
  }
}

/** Whether ESLint may be using types for a package. Its config may be a script, so what that says cannot be known. */
function hasTypedLinter(dir: string): boolean {
  return foldersUpFrom(dir).some((folder) =>
    attempt(() => readdirSync(folder))?.some((name) => ESLINT_CONFIG.test(name)),
  );
}

function separateAdvice({ dir }: Tsconfig, patterns: readonly string[]): string {
  const written = patterns.map((each) => JSON.stringify(relativePath(dir, each))).join(", ");
  return `To ship no mock, build with a tsconfig that extends it, and excludes the tests and ${written}.`;
}
