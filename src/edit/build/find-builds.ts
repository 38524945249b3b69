// Finds the tsconfigs whose files a package's build writes out. It reads the scripts, and runs none.

import { join, resolve } from "node:path";
import { parse } from "jsonc-parser";
import { globSync } from "tinyglobby";
import type { Manifest } from "../../shared/manifests.js";
import { isAtOrUnder } from "../../shared/paths.js";
import { callOf, flagValue, type Word } from "../../shared/scripts.js";
import { SOURCE_FILE, sourceText } from "../../shared/source-files.js";
import { commandsOf, type ScriptCommand } from "./scripts.js";
import type { Tsconfig, TsconfigFiles } from "./tsconfig.js";

/** One use of a tsconfig by a build. */
export interface Build {
  tsconfig: Tsconfig;
  manifest: Manifest;
  /**
   * How the build finds the tsconfig: by an argument in a script, as the Nest CLI's fallback for `tsconfig.build.json`, by
   * another tsconfig's `references`, or in a way that mocker cannot change.
   */
  through: TsconfigArgument | "nest" | "reference" | "other";
  /** The tests run from what it writes, so it must go on compiling them. */
  compilesTests: boolean;
}

/** Where a script names its tsconfig. For a bare `tsc`, it is the empty range after the command. */
export interface TsconfigArgument extends Pick<ScriptCommand, "script" | "cwd">, Pick<Word, "start" | "end"> {
  /** What must be written before a path there: " -p " after a bare `tsc`. */
  prefix: string;
}

export const BUILD_TSCONFIG = "tsconfig.build.json";

const COMPILER = /^(tsc|tsgo|tspc|ttsc|vue-tsc)(\.js)?$/;
const BUNDLER = /^(rollup|rolldown|vite|webpack|esbuild|tsup|tsup-node|tsdown)$/;
const RUNS_JAVASCRIPT = /^(node|mocha|jasmine|ava|tap|jest|vitest)$/;
const LOADS_TYPESCRIPT = /\.ts\b|tsx|ts-node|-types$|vitest|jest/;

export function findBuilds(manifest: Manifest, tsconfigs: TsconfigFiles): Build[] {
  const found = (commands: ScriptCommand[]): Use[] => commands.flatMap((each) => usesBy(each, tsconfigs));
  const uses = found(buildCommands(manifest));
  const nest = uses.length === 0 && sourceText(join(manifest.dir, "nest-cli.json")) !== undefined;
  if (nest) uses.push(...usesByNest([], manifest.dir, tsconfigs));
  if (!uses.some(({ emits }) => emits)) uses.push(...byConvention(manifest, uses.length > 0, tsconfigs));

  const ofTests = commandsOf(
    manifest,
    Object.keys(manifest.scripts).filter((name) => /^test\b/.test(name)),
  );
  const runs = ofTests.map(({ words, cwd }) => ({ words: callOf(RUNS_JAVASCRIPT, words), cwd }));
  const namesOutput = (tsconfig: Tsconfig): boolean =>
    runs.some(({ words, cwd }) =>
      words.some(({ text }) => tsconfig.optionPaths("outDir").some((dir) => isAtOrUnder(resolve(cwd, text), dir))),
    );
  // The output may be named only in the runner's config. Tests that compile first and load no TypeScript must be using it.
  const runsJavaScript = runs.some(
    ({ words }) => words.length > 0 && !words.some(({ text }) => LOADS_TYPESCRIPT.test(text)),
  );
  const compilesTests = (tsconfig: Tsconfig): boolean =>
    namesOutput(tsconfig) ||
    (runsJavaScript && found(ofTests).some((each) => each.emits && each.tsconfig === tsconfig));
  return uses
    .filter(({ emits }) => emits)
    .map(({ tsconfig, through }) => ({ tsconfig, through, manifest, compilesTests: compilesTests(tsconfig) }));
}

/** The build's compiler that takes whole folders and reads no tsconfig's `exclude`, if it has one. */
export function folderCompilerOf(manifest: Manifest): string | undefined {
  return buildCommands(manifest).flatMap(({ words }) => callOf(/^(babel|swc)$/, words)[0]?.text ?? [])[0];
}

function buildCommands(manifest: Manifest): ScriptCommand[] {
  const checks = /test|lint/;
  const others = Object.keys(manifest.scripts).filter((name) => /^(build:|compile$)/.test(name) && !checks.test(name));
  const names = ["prepare", "prepack", "prepublishOnly", ...("build" in manifest.scripts ? ["build"] : others)];
  return commandsOf(manifest, names, checks);
}

interface Use extends Pick<Build, "tsconfig" | "through"> {
  emits: boolean;
}

function use(tsconfig: Tsconfig | undefined, through: Build["through"], emits?: boolean): Use[] {
  return tsconfig ? [{ tsconfig, through, emits: emits ?? tsconfig.option("noEmit") !== true }] : [];
}

function usesBy({ script, words, cwd }: ScriptCommand, tsconfigs: TsconfigFiles): Use[] {
  const named = ({ text, start, end }: Word, emits?: boolean): Use[] =>
    use(tsconfigs.at(resolve(cwd, text)), { script, cwd, start, end, prefix: "" }, emits);
  const unnamed = ({ end }: Word, prefix: string, emits?: boolean): Use[] =>
    use(tsconfigs.at(cwd), { script, cwd, start: end, end, prefix }, emits);

  const nest = callOf(/^nest$/, words);
  if (nest[1]?.text === "build") {
    const path = flagValue(nest, "-p", "--path");
    return path ? named(path) : usesByNest(nest, cwd, tsconfigs);
  }
  const [compiler, ...args] = callOf(COMPILER, words);
  if (!compiler) {
    const path = flagValue(words, "--tsconfig");
    return path ? named(path) : [];
  }
  const emits = args.some(({ text }) => text === "--noEmit")
    ? flagValue(args, "--noEmit")?.text === "false"
    : undefined;
  const [first] = args;
  if (first && ["-b", "--build"].includes(first.text)) {
    if (args.some(({ text }) => text === "--clean")) return [];
    const paths = args.filter(({ text }) => !text.startsWith("-")).flatMap((path) => named(path, emits));
    return withReferences(paths.length > 0 ? paths : unnamed(first, " ", emits), tsconfigs);
  }
  const project = flagValue(args, "-p", "--project");
  if (project) return named(project, emits);
  // Given source files, the compiler reads no tsconfig.
  return args.some(({ text }) => SOURCE_FILE.test(text) && !text.endsWith(".js"))
    ? []
    : unnamed(compiler, " -p ", emits);
}

function withReferences(roots: Use[], tsconfigs: TsconfigFiles): Use[] {
  const uses = [...roots];
  for (const { tsconfig } of uses) {
    const referenced = tsconfig.references().flatMap((path) => use(tsconfigs.at(path), "reference"));
    uses.push(...referenced.filter((each) => !uses.some((known) => known.tsconfig === each.tsconfig)));
  }
  return uses;
}

interface NestProject {
  compilerOptions?: { tsConfigPath?: unknown; builder?: { options?: { configPath?: unknown } } };
  projects?: Record<string, NestProject | null>;
}

function usesByNest(words: readonly Word[], cwd: string, tsconfigs: TsconfigFiles): Use[] {
  const path = resolve(cwd, flagValue(words, "-c", "--config")?.text ?? "nest-cli.json");
  const config: NestProject | undefined = parse(sourceText(path) ?? "");
  const named = [config, ...Object.values(config?.projects ?? {})]
    .map((each) => each?.compilerOptions?.tsConfigPath ?? each?.compilerOptions?.builder?.options?.configPath)
    .filter((each) => typeof each === "string");
  if (named.length > 0) return named.flatMap((each) => use(tsconfigs.at(resolve(cwd, each)), "other"));
  const own = tsconfigs.at(join(cwd, BUILD_TSCONFIG));
  return own ? use(own, "other") : use(tsconfigs.at(cwd), "nest");
}

/** For a build that names no tsconfig. `onlyChecks` is for one that runs `tsc` for its errors alone. */
function byConvention(manifest: Manifest, onlyChecks: boolean, tsconfigs: TsconfigFiles): Use[] {
  const { dir } = manifest;
  const own = ["tsconfig.lib.json", BUILD_TSCONFIG].flatMap((name) => use(tsconfigs.at(join(dir, name)), "other"));
  if (own.length > 0 || onlyChecks) return own;
  const isBundled = buildCommands(manifest).some(({ words }) => callOf(BUNDLER, words).length > 0);
  return use(tsconfigs.at(dir), "other").filter(({ tsconfig }) =>
    isBundled
      ? bundlerDeclaresEachFile(manifest, tsconfig)
      : tsconfig.option("outDir") || tsconfig.option("declaration"),
  );
}

/** A bundler takes only what its entries import, but some plugins write a `.d.ts` for every file of the tsconfig. */
function bundlerDeclaresEachFile({ dir, dependencies }: Manifest, tsconfig: Tsconfig): boolean {
  const configs = globSync("{rollup,rolldown,vite,webpack}*.config.*", { cwd: dir });
  const setup = [...dependencies, ...configs.map((name) => sourceText(join(dir, name)))].join("\n");
  const hasDeclarations =
    tsconfig.option("declaration") || tsconfig.option("composite") || /\bdeclaration: true/.test(setup);
  return /(vite-|un)plugin-dts/.test(setup) || (/plugin-typescript|ts-loader/.test(setup) && Boolean(hasDeclarations));
}
