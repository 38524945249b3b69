// Finds what a file imports. The library loads no parser, so these patterns follow the grammar of imports but not of the
// code around them. They may find an import in a string or a block comment, which at worst refuses a mock.

const COMMENT = String.raw`//.*$|/\*(?:[^*]|\*(?!/))*\*/`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const SPECIFIER = "[\"'`]([^\"'`\n]+)";
/** What stands between `import` and `from`. An export's name may be a string. */
const NAMES = String.raw`(?:${COMMENT}|"[^"\n]*"|'[^'\n]*'|[^"'/;:=(])*?`;
const TYPE_ONLY = String.raw`\s+type(?:\s*[{*]|\s+(?!from\b)\w)`;
const STATEMENT_START = String.raw`(?:^|[;}>]|\*/)[^\S\n]*`;

const PATTERNS = {
  // The rest is only looked at, so that a match which runs on past its statement hides no other.
  statement: String.raw`${STATEMENT_START}(?:import|export)\b(?!${TYPE_ONLY})(?=(?:${NAMES}\bfrom)??${GAP}${SPECIFIER})`,
  require: String.raw`[rR]equire(?:\([\w.]+\))?${GAP}\(${GAP}${SPECIFIER}`,
  // Without `await`, it may be a type.
  awaited: String.raw`\bawait[\s(]+import${GAP}\(${GAP}${SPECIFIER}`,
};

export type ImportKind = keyof typeof PATTERNS;

/** Those of each kind in turn, in the order of the text. */
export function specifiersIn(text: string, kinds: readonly ImportKind[]): string[] {
  return kinds.flatMap((kind) =>
    Array.from(text.matchAll(new RegExp(PATTERNS[kind], "gm")), ([, specifier]) => specifier as string),
  );
}
