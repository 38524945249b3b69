import { Failure, messageOf } from "../failure.js";
import type { Helper, Output } from "./helper.js";
import { LAYOUT_HELPERS } from "./layout.js";
import { LOGIC_HELPERS } from "./logic.js";
import { NAME_HELPERS } from "./names.js";
import { TEXT_HELPERS } from "./text.js";

export type Helpers = Record<string, (this: unknown, ...args: unknown[]) => unknown>;

const HELPERS = Object.entries({ ...TEXT_HELPERS, ...NAME_HELPERS, ...LAYOUT_HELPERS, ...LOGIC_HELPERS });

export const HELPER_NAMES: string[] = HELPERS.map(([name]) => name);

/** The helpers for one file, as Handlebars calls them. */
export function helpersFor(output: Output): Helpers {
  const helpers: Helpers = {};
  for (const [name, helper] of HELPERS) helpers[name] = adapt(name, helper, output);
  return helpers;
}

function adapt(name: string, { usage, takes, run }: Helper, output: Output): Helpers[string] {
  return function (...args) {
    const { hash = {}, fn } = args.pop() as Partial<Handlebars.HelperOptions>;
    try {
      if (args.length < takes[0] || args.length > takes[1]) {
        throw new TypeError(`it got ${args.length} argument${args.length === 1 ? "" : "s"}`);
      }
      if (usage.startsWith("{{#") !== Boolean(fn)) throw new TypeError(fn ? "it takes no block" : "it needs a block");
      return run({ output, args, hash, context: this, body: (context) => fn?.(context ?? this) ?? "" });
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      throw new Failure(undefined, `Wrong use of \`${name}\`: ${messageOf(cause)}`, `Write it as ${usage}.`);
    }
  };
}
