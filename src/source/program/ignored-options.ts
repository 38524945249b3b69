import type { Diagnostic } from "typescript/sync";
import { type Problem, placeAt, warning } from "../../shared/problems.js";
import { placeOfDiagnostic } from "./places.js";

/** The tsconfig has no files, which does no harm: the searched ones are loaded in any case. */
const NO_INPUTS = [18002, 18003];

/** The names and values that TypeScript 5.4 takes, and 7 does not. */
const OF_OLDER_VERSIONS =
  /^"(charset|importsNotUsedAsValues|keyofStringsOnly|noImplicitUseStrict|noStrictGenericChecks|out|preserveValueImports|suppressExcessPropertyErrors|suppressImplicitAnyIndexErrors|es3|none|es2022\.sharedmemory)"$/i;

/**
 * A warning for each option of the tsconfig at `path` that the compiler rejects, and then goes on without. It is no error,
 * because the project's own TypeScript may be newer than mocker's, and know the option.
 */
export function ignoredOptions(diagnostics: readonly Diagnostic[], path: string): Problem[] {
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
