// A browser does not map stacks to the source. Vitest maps an error's own stack, but not the places that a message names.

interface Request {
  readonly responseText: string;
  open(method: string, url: string, isAsync: false): void;
  send(): void;
}

/** Taken at load, since a test may replace it. */
const Request: (new () => Request) | undefined = Reflect.get(globalThis, "XMLHttpRequest");
const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

const mappingsByUrl = new Map<string, string | undefined>();

/** The line of the source, for a place in a module that Vitest has served to the browser. Both count from 1. */
export function servedLine(url: string, line: number, column: number): number {
  if (!("__vitest_browser__" in globalThis) || !/^https?:/.test(url)) return line;
  if (!mappingsByUrl.has(url)) mappingsByUrl.set(url, fetchMappings(url));
  return originalLine(mappingsByUrl.get(url) ?? "", line, column) ?? line;
}

/** Vite puts the map at the end of each module. A message is worded at the call, so this cannot wait for `fetch`. */
function fetchMappings(url: string): string | undefined {
  try {
    const request = new (Request as new () => Request)();
    request.open("GET", url, false);
    request.send();
    const encoded = /sourceMappingURL=data:\S*base64,(\S+)\s*$/.exec(request.responseText)?.[1];
    return encoded && JSON.parse(atob(encoded)).mappings;
  } catch {
    return undefined;
  }
}

/** A segment is a column, a source, a line there, and more. Each is relative to the one before, the column within its line. */
export function originalLine(mappings: string, line: number, column: number): number | undefined {
  let [sourceLine, found] = [1, undefined as number | undefined];
  for (const [index, segments] of mappings.split(";", line).entries()) {
    let start = 1;
    for (const segment of segments.split(",")) {
      const [columnStep = 0, , lineStep] = numbersOf(segment);
      start += columnStep;
      sourceLine += lineStep ?? 0;
      if (index === line - 1 && lineStep !== undefined && start <= column) found = sourceLine;
    }
  }
  return found;
}

/** Base64 VLQ: five bits to a digit, lowest first. A sixth bit says that more follow, and a number's lowest bit is its sign. */
function numbersOf(segment: string): number[] {
  return (segment.match(/[g-z0-9+/]*[A-Za-f]/g) ?? []).map((digits) => {
    const value = [...digits].reduceRight((sum, digit) => sum * 32 + (BASE64.indexOf(digit) & 31), 0);
    return value & 1 ? -(value >> 1) : value >> 1;
  });
}
