/** How relative imports end: `./a.js`, `./a.ts` or `./a`. */
export type Extension = "js" | "ts" | "none";

/** The one that most of these specifiers have. */
export function commonExtension(specifiers: readonly string[]): Extension | undefined {
  const counts = new Map<Extension, number>();
  for (const extension of specifiers.map(extensionOf)) {
    if (extension) counts.set(extension, (counts.get(extension) ?? 0) + 1);
  }
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** Absent for what has its extension in any style: an asset, or a `.mjs` file. */
export function extensionOf(specifier: string): Extension | undefined {
  if (/\.jsx?$/.test(specifier)) return "js";
  if (/\.[cm]?tsx?$/.test(specifier)) return "ts";
  return /\.([cm]js|json|s?css|less|svg|png|jpe?g|webp|gif|html|md|vue|svelte|wasm)(\?.*)?$/.test(specifier)
    ? undefined
    : "none";
}

export function withExtension(path: string, extension: Extension): string {
  const [, stem, declaration, format = "", language] = /^(.*?)(\.d)?\.([cm])?([jt])sx?$/s.exec(path) ?? [];
  if (stem === undefined) return path;
  if (extension === "ts" && !declaration) return path;
  if (extension === "none" && format === "") return stem;
  return language === "j" ? path : `${stem}.${format}js`;
}
