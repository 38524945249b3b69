import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { attempt } from "../shared/system-error.js";

const OWN_SOURCE = /^(?!.*[\\/]node_modules[\\/])(?!.*\.(test|spec)\.\w+$).*\.[cm]?[jt]sx?$/;

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** Those of `paths` that a source among `inputs` seems to import, going by the last part of each specifier. */
export function importedAmong(paths: readonly string[], inputs: readonly string[]): string[] {
  if (paths.length === 0) return [];
  const imported = new Set<string>();
  for (const source of inputs.filter((path) => OWN_SOURCE.test(path))) {
    const text = attempt(() => readFileSync(source, "utf8")) ?? "";
    for (const [, specifier = ""] of text.matchAll(SPECIFIER)) imported.add(stemOf(specifier));
  }
  const namesOf = (path: string): string[] =>
    stemOf(path) === "index" ? ["index", basename(dirname(path))] : [stemOf(path)];
  return paths.filter((path) => namesOf(path).some((name) => imported.has(name)));
}

function stemOf(path: string): string {
  return basename(path).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
}
