export interface Progress {
  advanced(done: number, total: number): void;
  skipped(line: string, reason: string): void;
}

/** Reads lines of `name,price`. */
export function parsePrices(lines: string[], progress: Progress): Map<string, number> {
  const prices = new Map<string, number>();
  for (const [index, line] of lines.entries()) {
    const [, name, price] = /^(.+),(\d+)$/.exec(line) ?? [];
    if (name) prices.set(name, Number(price));
    else progress.skipped(line, "no price");
    progress.advanced(index + 1, lines.length);
  }
  return prices;
}
