import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";
import type { Manifest } from "../../shared/manifests.js";
import { type Problem, warning } from "../../shared/problems.js";

const OLDEST = { major: 4, minor: 7 };

/** mocker reads types with a compiler of its own, so it is the project's that would fail, on the library's declarations. */
export function unsupportedTypeScript(installed: Manifest | undefined): Problem[] {
  const [major = Number.NaN, minor = 0] = (installed?.version ?? "")
    .split(".")
    .map((part) => Number.parseInt(part, 10));
  if (!(major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor))) return [];
  const message = `The project has TypeScript ${installed?.version}, and mocks need ${OLDEST.major}.${OLDEST.minor} or later to compile.`;
  return [warning(undefined, message, "Upgrade the `typescript` package.")];
}

/** The Programs of a run see one disk, so the declarations of packages are chosen for the oldest of their compilers. */
export function oldestOf(installed: readonly (Manifest | undefined)[]): string | undefined {
  return installed.flatMap((manifest) => valid(manifest?.version) ?? []).sort(compare)[0];
}
