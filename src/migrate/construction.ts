// What a call such as `mock<Repo>(initial, options)` asks for, in mocker's terms.

import type { Refusal } from "./rewriting.js";
import type { Argument, LibraryUse, Span } from "./uses/library-uses.js";
import { hasTrait, PROXY_LIBRARIES, type Unstubbed } from "./uses/proxy-libraries.js";

export interface Construction {
  unstubbed: Unstubbed;
  initial?: Span;
  /** The function for methods that nobody stubbed. */
  fallback?: Span;
  /** Whether the call has options, which must be written anew. */
  hasOptions: boolean;
}

const FALLBACK = "fallbackMockImplementation";
/** These change a type or a message, and no answer. */
const IDLE_OPTIONS = ["funcPropSupport", "name"];

/** How the mocks of a constructor, or of a type such as `MockProxy`, answer when no option says otherwise. */
export function defaultUnstubbed(use: LibraryUse): Unstubbed {
  if (PROXY_LIBRARIES[use.library].family === "mock-extended") return /deep/i.test(use.name) ? "deep" : "undefined";
  if (hasTrait(use, "endsAtReset")) return "recursive-until-reset";
  return hasTrait(use, "keepsPropertyTypes") ? "chained" : "recursive";
}

export function readConstruction(use: LibraryUse, text: string): Construction | Refusal {
  if (!use.call) return { reason: `\`${use.name}\` is passed on as a value` };
  if (use.call.items.some(({ kind }) => kind === "spread")) return { reason: "its arguments are spread" };
  if (use.name === "mockFn" && use.call.items.length > 0) return { reason: "it wraps a spy that exists already" };
  const [initial, options] = splitArguments(use.name, use.call.items);
  if (options && !options.properties) return { reason: "its options are not written out as an object" };
  if (use.name === "mockDeep" && initial && !initial.properties && !options && text.includes(FALLBACK)) {
    return { reason: "its argument may be options or initial values" };
  }

  const made: Construction = {
    unstubbed: defaultUnstubbed(use),
    hasOptions: options !== undefined,
    ...(initial && { initial }),
  };
  for (const { name, value } of options?.properties ?? []) {
    const written = text.slice(value.start, value.end);
    if (name === FALLBACK) {
      if (/^\w+\s*\(/.exec(written)?.[0].startsWith(FALLBACK))
        return { reason: `its \`${name}\` is written as a method` };
      made.fallback = value;
    } else if (name === "deep" || name === "strict") {
      if (written !== "true" && written !== "false") return { reason: `its option \`${name}\` is not a literal` };
      if (written === "true") made.unstubbed = name === "deep" ? "deep" : "throw";
    } else if (!IDLE_OPTIONS.includes(name)) {
      return { reason: `mocker has nothing for its option \`${name}\`` };
    }
  }
  const checksMessage = made.unstubbed === "throw" && /Method \S+ was called without/.test(text);
  return checksMessage ? { reason: "the file checks the words of the library's error" } : made;
}

/** The initial values, and the options. `mockDeep` takes options first, and tells them by their keys. */
function splitArguments(name: string, [first, second]: Argument[]): (Argument | undefined)[] {
  const isOptions = first?.properties?.some((each) => each.name === FALLBACK || each.name === "funcPropSupport");
  return name === "calledWithFn" || (name === "mockDeep" && (isOptions || second)) ? [second, first] : [first, second];
}
