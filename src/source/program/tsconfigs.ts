import { dirname, join, resolve } from "node:path";
import type { API, Diagnostic } from "typescript/sync";
import type { Search } from "../../model/targets.js";
import { memo } from "../../shared/memo.js";
import { foldersUpFrom, isBrokenLink, kindOf } from "../../shared/paths.js";
import { blamingPlugAndPlay } from "../../shared/plug-and-play.js";
import { error, hasErrors, type Problem, placeAt, warning } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { type Unreadable, whyUnreadable } from "../../shared/unreadable.js";
import type { CompilerOptions } from "./compiler-options.js";
import { placeOfDiagnostic } from "./places.js";

export interface Tsconfig {
  path: string;
  options: CompilerOptions;
  /** In the compiler's order. */
  files: Set<string>;
  references: string[];
  /** An error where it cannot be read whole, and warnings for the options that the compiler ignores. */
  problems: Problem[];
  /** It was chosen for a search by its number of files. */
  isLargest?: boolean;
}

const NAMES = ["tsconfig.json", "jsconfig.json"];

/** Syntax errors are below this code. The others named are an `extends` that is missing, unreadable or circular. */
const FIRST_SEMANTIC_CODE = 2000;
const BROKEN_EXTENDS = [5083, 6053, 18000];

const IS_A_FOLDER: Unreadable = { cause: "it is a folder", fix: "Rename it" };

/** Finds and reads the tsconfig that governs a search, each once a run. */
export class Tsconfigs {
  private readonly parsed = new Map<string, Tsconfig>();
  private readonly inFolder = new Map<string, string | undefined>();

  constructor(
    private readonly api: API,
    private readonly reader: Reader,
  ) {}

  /** Absent where the project has none. */
  find({ origin, tsconfig }: Pick<Search, "origin" | "tsconfig">): Tsconfig | undefined {
    const starts = tsconfig
      ? [configFileAt(tsconfig)]
      : this.above(origin.kind === "file" ? dirname(origin.path) : origin.from);
    if (origin.kind === "file") {
      for (const start of starts) {
        const all = this.withReferences(start);
        // A broken one may be meant to include the file, so the search does not go past it.
        const found =
          all.find(({ files }) => files.has(origin.path)) ?? all.find(({ problems }) => hasErrors(problems));
        if (found) return found;
      }
    }
    if (starts[0] === undefined) return undefined;
    // A solution-style tsconfig has no files or options of its own, so use the largest project that it refers to.
    const [nearest, ...referenced] = this.withReferences(starts[0]) as [Tsconfig, ...Tsconfig[]];
    if (nearest.files.size > 0) return nearest;
    const largest = referenced.reduce((most, each) => (each.files.size > most.files.size ? each : most), nearest);
    largest.isLargest = true;
    return largest;
  }

  /** Nearest first. */
  private above(dir: string): string[] {
    const tsconfigIn = (folder: string): string | string[] =>
      memo(this.inFolder, folder, () => NAMES.map((name) => join(folder, name)).find((path) => this.exists(path))) ??
      [];
    return foldersUpFrom(dir).flatMap(tsconfigIn);
  }

  private withReferences(path: string, seen = new Set<string>()): Tsconfig[] {
    if (seen.has(path)) return [];
    seen.add(path);
    const tsconfig = memo(this.parsed, path, () => this.parse(path));
    return [tsconfig, ...tsconfig.references.flatMap((reference) => this.withReferences(reference, seen))];
  }

  private exists(path: string): boolean {
    return this.reader.kindOf(path) !== undefined || isBrokenLink(path);
  }

  private parse(path: string): Tsconfig {
    this.reader.note({ files: [path] });
    const unreadable = kindOf(path) === "folder" ? IS_A_FOLDER : whyUnreadable(path);
    if (unreadable) {
      const fix = `${unreadable.fix}, or name another with the \`tsconfig\` setting.`;
      const problem = error(placeAt(path), `The tsconfig cannot be read: ${unreadable.cause}.`, fix);
      return { path, options: {}, files: new Set(), references: [], problems: [problem] };
    }
    const { options, fileNames, projectReferences = [], errors } = this.api.parseConfigFile(path);
    const { error: syntaxErrors = [] } = this.api.readConfigFile(path);
    const fatal = [syntaxErrors, errors].flat().find(isFatal);
    return {
      path,
      options,
      files: new Set(fileNames.map((name) => resolve(name))),
      references: projectReferences
        .map((reference) => configFileAt(resolve(reference.path)))
        .filter((each) => this.exists(each)),
      problems: fatal ? [toProblem(fatal, path)] : ignoredOptions(errors, path),
    };
  }
}

function configFileAt(path: string): string {
  return kindOf(path) === "folder" ? join(path, "tsconfig.json") : path;
}

function isFatal({ code }: Diagnostic): boolean {
  return code < FIRST_SEMANTIC_CODE || BROKEN_EXTENDS.includes(code);
}

function toProblem(diagnostic: Diagnostic, path: string): Problem {
  const place = placeOfDiagnostic(diagnostic) ?? placeAt(path);
  const problem = error(
    place,
    `The tsconfig cannot be read: ${diagnostic.text}`,
    "Mend it, or name another with the `tsconfig` setting.",
  );
  return BROKEN_EXTENDS.includes(diagnostic.code) ? blamingPlugAndPlay(problem, path) : problem;
}

/** The tsconfig has no files, which does no harm: the searched ones are loaded in any case. */
const NO_INPUTS = [18002, 18003];

/** The names and values that TypeScript 5.4 takes, and 7 does not. */
const OF_OLDER_VERSIONS =
  /^"(charset|importsNotUsedAsValues|keyofStringsOnly|noImplicitUseStrict|noStrictGenericChecks|out|preserveValueImports|suppressExcessPropertyErrors|suppressImplicitAnyIndexErrors|es3|none|es2022\.sharedmemory)"$/i;

/**
 * A warning for each option of the tsconfig at `path` that the compiler rejects, and then goes on without. It is no error,
 * because the project's own TypeScript may be newer than mocker's, and know the option.
 */
function ignoredOptions(diagnostics: readonly Diagnostic[], path: string): Problem[] {
  return diagnostics
    .filter((each) => !NO_INPUTS.includes(each.code) && !OF_OLDER_VERSIONS.test(markedText(each)))
    .map((each) =>
      warning(
        placeOfDiagnostic(each) ?? placeAt(path),
        `The compiler rejects this part of the tsconfig, so the types were read without it: ${each.text}`,
        "Mend it: the mocks may have other types or imports than the project needs.",
      ),
    );
}

function markedText({ sourceLines, startPosition, endPosition }: Diagnostic): string {
  const line = sourceLines?.find((each) => each.line === startPosition?.line);
  return line?.text.slice(startPosition?.character, endPosition?.character) ?? "";
}
