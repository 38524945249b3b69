// Whether an edit to a file's imports leaves the Program as it was, for a run that has not started the compiler.
//
// The compiler loads each root file in turn, with all that it imports. So importing a module that an earlier root has
// loaded adds no file and moves none, and neither does dropping such an import.

import { dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { type Extension, extensionOf } from "../shared/import-extension.js";
import { memoized } from "../shared/memo.js";
import { kindOf, packageFolderOf } from "../shared/paths.js";
import { plainImportsOf } from "./source-text.js";

/** The order in which one Program loaded the project's own files. */
export interface LoadOrder {
  /** For each file, the index of the root that brought it in, and its `plainImportsOf`. */
  files: Record<string, { root: number; imports?: string[] | undefined }>;
  /** The extension that all relative imports have, if they agree. Mocks follow the most common one. */
  extension?: Extension | undefined;
}

/** What the compiler tries for `./a`, `./a.js` and `./a.ts`, in its order. */
const TRIED = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];
const TRIED_IN_FOLDER = ["/package.json", "/index.ts", "/index.tsx"];

export class ImportEdits {
  /** A name resolves to the same package from all the files that have one such folder. */
  private readonly packageFolderOf = memoized(packageFolderOf);

  /** By `keyOf`, the first root that imports each package or alias. */
  private readonly firstImports = memoized(({ files }: LoadOrder) => {
    const first = new Map<string, number>();
    for (const [path, { root, imports = [] }] of Object.entries(files)) {
      for (const key of imports.filter((each) => !isRelative(each)).map((each) => this.keyOf(each, path))) {
        first.set(key, Math.min(root, first.get(key) ?? root));
      }
    }
    return first;
  });

  constructor(private readonly orders: readonly LoadOrder[]) {}

  keepsPrograms(path: string, text: string): boolean {
    const now = plainImportsOf(text);
    const holding = this.orders.filter(({ files }) => path in files);
    return now !== undefined && holding.length > 0 && holding.every((order) => this.keeps(order, path, now));
  }

  private keeps(order: LoadOrder, path: string, now: string[]): boolean {
    const { root, imports: before } = order.files[path] as LoadOrder["files"][string];
    if (!before) return false;
    const isLoaded = (specifier: string): boolean => {
      if (specifier.startsWith("node:")) return true;
      const first = isRelative(specifier)
        ? order.files[fileAt(resolve(dirname(path), specifier)) ?? ""]?.root
        : this.firstImports(order).get(this.keyOf(specifier, path));
      return first !== undefined && first < root;
    };
    const loadedBy = (specifiers: string[]): string[] => [...new Set(specifiers.filter((each) => !isLoaded(each)))];
    const [old, current] = [before, now].map((each) => each.filter(isRelative).map(extensionOf).filter(Boolean));
    const keepsExtension =
      isDeepStrictEqual(old, current) || isDeepStrictEqual([...new Set(current)], [order.extension]);
    return keepsExtension && isDeepStrictEqual(loadedBy(before), loadedBy(now));
  }

  /** `.mts` and `.cts` files may get another entry of a package than `.ts` files do. */
  private keyOf(specifier: string, importer: string): string {
    return [specifier, this.packageFolderOf(dirname(importer)), /\.([cm]?)[jt]sx?$/.exec(importer)?.[1]].join("\n");
  }
}

function isRelative(specifier: string): boolean {
  return specifier.startsWith(".");
}

function fileAt(path: string): string | undefined {
  const stem = path.replace(/\.[jt]s$/, "");
  const endings = stem === path ? [...TRIED, ...TRIED_IN_FOLDER] : TRIED;
  return endings.map((ending) => resolve(stem + ending)).find((each) => kindOf(each) === "file");
}
