// What follows from the version of the project's own TypeScript, which is not the one that mocker reads types with.

import { join } from "node:path";
import compare from "semver/functions/compare.js";
import satisfies from "semver/functions/satisfies.js";
import valid from "semver/functions/valid.js";
import { version as ownVersion } from "typescript";
import { isPlainMap } from "../../shared/collections.js";
import type { Manifest } from "../../shared/manifests.js";
import { foldersUpFrom, isAtOrUnder } from "../../shared/paths.js";
import { error, type Problem, warning } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { attempt } from "../../shared/system-error.js";

const OLDEST = { major: 4, minor: 7 };

export function majorOf(installed: Manifest | undefined): number | undefined {
  return Number.parseInt(installed?.version ?? "", 10) || undefined;
}

/** Whether the project that has `dir` depends on TypeScript itself. If not, some other package brought the installed one. */
export function listsTypeScript(dir: string, { manifests }: Reader): boolean {
  const installed = manifests.installed("typescript", dir);
  // A `package.json` above the folder that holds this copy would mean another copy.
  const folders = foldersUpFrom(dir).filter((folder) => installed && isAtOrUnder(folder, join(installed.dir, "../..")));
  return manifests.first(folders, ({ dependencies }) => dependencies.includes("typescript")) !== undefined;
}

/** mocker reads types with a compiler of its own, so it is the project's that would fail, on the library's declarations. */
export function unsupportedTypeScript(dir: string, reader: Reader): Problem[] {
  const version = reader.manifests.installed("typescript", dir)?.version ?? "";
  const [major = Number.NaN, minor = 0] = version.split(".").map((part) => Number.parseInt(part, 10));
  if (!(major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor))) return [];
  const message = `The project has TypeScript ${version}, and mocks need ${OLDEST.major}.${OLDEST.minor} or later to compile.`;
  return [(listsTypeScript(dir, reader) ? error : warning)(undefined, message, "Upgrade the `typescript` package.")];
}

/** The Programs of a run see one disk, so the declarations of packages are chosen for the oldest of their compilers. */
export function oldestOf(installed: readonly (Manifest | undefined)[]): string | undefined {
  return installed.flatMap((manifest) => valid(manifest?.version) ?? []).sort(compare)[0];
}

const VERSIONED_CONDITION = "types@";

/**
 * A package may have other declarations for other versions of TypeScript. This rewrites its `package.json` so that any
 * compiler takes those for `version`. Undefined where mocker's own takes those anyway.
 */
export function manifestAsSeenBy(version: string, text: string): string | undefined {
  if (!text.includes("typesVersions") && !text.includes(VERSIONED_CONDITION)) return undefined;
  const manifest: unknown = attempt(() => JSON.parse(text));
  if (!isPlainMap(manifest)) return undefined;
  const rewritten = resolvedFor(version, manifest);
  return rewritten === resolvedFor(ownVersion, manifest) ? undefined : rewritten;
}

function resolvedFor(version: string, manifest: Record<string, unknown>): string {
  const fits = (range: string): boolean => satisfies(version, range, { includePrerelease: true });

  const withConditionsResolved = (target: unknown): unknown => {
    if (Array.isArray(target)) return target.map(withConditionsResolved);
    if (!isPlainMap(target)) return target;
    const entries = Object.entries(target).flatMap(([key, value], index) => {
      if (!key.startsWith(VERSIONED_CONDITION)) return [[key, withConditionsResolved(value)]];
      // Any version meets this range, and no two keys are the same.
      const always = `${VERSIONED_CONDITION}>=0.0.${index}`;
      return fits(key.slice(VERSIONED_CONDITION.length)) ? [[always, withConditionsResolved(value)]] : [];
    });
    return Object.fromEntries(entries);
  };

  const { typesVersions, exports, imports } = manifest;
  const [, paths] = Object.entries(isPlainMap(typesVersions) ? typesVersions : {}).find(([range]) => fits(range)) ?? [];
  return JSON.stringify({
    ...manifest,
    typesVersions: paths === undefined ? undefined : { "*": paths },
    exports: withConditionsResolved(exports),
    imports: withConditionsResolved(imports),
  });
}
