// A new script at a package's root must break neither its build nor its linter.

import { createRequire } from "node:module";
import { join } from "node:path";
import type { FileText } from "../../render/formatters/formatter.js";
import { isAtOrUnder } from "../../shared/paths.js";
import { type Tsconfig, TsconfigFiles } from "../build/tsconfig.js";
import type { TestedPackage } from "./tested-package.js";

interface LintResult {
  output?: string;
  errorCount: number;
  warningCount: number;
  fatalErrorCount: number;
}

/** What ESLint 8, 9 and 10 have in common, and `findConfigFile`, which came with `eslint.config.js`. */
interface Linter {
  isPathIgnored(path: string): Promise<boolean>;
  lintText(text: string, options: { filePath: string }): Promise<LintResult[]>;
  lintFiles(path: string): Promise<LintResult[]>;
  findConfigFile?(): Promise<string | undefined>;
}

/** A file for `text`, which is an ES module, whose name is `stem` and an extension. Absent where none is harmless. */
export async function newConfig(stem: string, text: string, tested: TestedPackage): Promise<FileText | undefined> {
  const { dir, isModule } = tested.manifest;
  const tsconfigs = new TsconfigFiles(tested.reader).near(dir);
  const holding = (path: string): Tsconfig[] =>
    tsconfigs.filter((each) => each.holds(path) && (path.endsWith("ts") || readsJavaScript(each)));
  const isHarmless = (path: string): boolean => holding(path).every((each) => onlyChecks(each, path));
  const named = (...extensions: string[]): string[] =>
    extensions
      .filter((each) => isModule || each.startsWith("m"))
      .map((each) => join(dir, `${stem}.${each}`))
      .filter(isHarmless);

  for (const path of named("js", "mjs")) {
    const linted = await asLinted(path, text, dir);
    if (linted !== undefined) return { path, text: linted };
  }
  // A linter that uses types takes only the files of a tsconfig.
  const path = named("ts", "mts").find((each) => holding(each).length > 0);
  return path === undefined ? undefined : { path, text };
}

function readsJavaScript(tsconfig: Tsconfig): boolean {
  return Boolean(tsconfig.option("allowJs") ?? tsconfig.option("checkJs"));
}

function onlyChecks(tsconfig: Tsconfig, path: string): boolean {
  return tsconfig.option("noEmit") === true && tsconfig.optionPaths("rootDir").every((root) => isAtOrUnder(path, root));
}

/** The text with the fixes of the project's ESLint, if it has one. Absent where the file would be its first failure there. */
async function asLinted(path: string, text: string, dir: string): Promise<string | undefined> {
  try {
    const { ESLint } = createRequire(path)("eslint");
    const linter: Linter = new ESLint({ cwd: dir, fix: true });
    if (await linter.isPathIgnored(path)) return text;
    const [result] = await linter.lintText(text, { filePath: path });
    if (!result || result.errorCount + result.warningCount === 0) return result?.output ?? text;
    // If ESLint cannot parse its own config, nobody runs it on the root folder.
    const own = await linter.findConfigFile?.();
    return own && (await linter.lintFiles(own))[0]?.fatalErrorCount ? text : undefined;
  } catch {
    // There is no ESLint, or no config for it that works.
    return text;
  }
}
