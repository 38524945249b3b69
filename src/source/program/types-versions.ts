import satisfies from "semver/functions/satisfies.js";
import { version as ownVersion } from "typescript";
import { isPlainMap } from "../../shared/collections.js";
import { attempt } from "../../shared/system-error.js";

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
