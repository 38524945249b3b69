// The parts of an import statement, as `migrate` and `tighten` both write them.

export function bindingText({ name, local }: { name: string; local: string }): string {
  return name === local ? name : `${name} as ${local}`;
}

/** `quote` is the file's own, single or double. */
export function stringLiteral(text: string, quote: string): string {
  return quote + JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'") + quote;
}
