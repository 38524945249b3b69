import { Failure, messageOf } from "../../shared/failure.js";
import { funcNeeds } from "./func-needs.js";
import { generic } from "./generic.js";
import type { Helper, OutputFile } from "./helper.js";
import { LAYOUT_HELPERS } from "./layout.js";
import { LOGIC_HELPERS } from "./logic.js";
import { memberSpec } from "./member-spec.js";
import { NAME_HELPERS } from "./names.js";
import { shapeSpec } from "./shape-spec.js";
import { TEXT_HELPERS } from "./text.js";

type Adapted = (this: unknown, ...args: unknown[]) => unknown;

const outputs = new WeakMap<object, OutputFile>();

/** Tells the helpers which file a template with this root context writes. */
export function setOutput(root: object, output: OutputFile): void {
  outputs.set(root, output);
}

/** mocker's helpers, as Handlebars calls them. */
export const HELPERS: Record<string, Adapted> = Object.fromEntries(
  Object.entries({
    ...TEXT_HELPERS,
    ...NAME_HELPERS,
    ...LAYOUT_HELPERS,
    ...LOGIC_HELPERS,
    generic,
    memberSpec,
    shapeSpec,
    funcNeeds,
  }).map(([name, helper]) => [name, adapt(name, helper)]),
);

function adapt(name: string, { usage, takes, run }: Helper): Adapted {
  const takesBlock = usage.startsWith("{{#");
  return function (...args) {
    const { hash = {}, fn, data } = args.pop() as Partial<Handlebars.HelperOptions>;
    try {
      if (args.length < takes[0] || args.length > takes[1]) {
        throw new TypeError(`it got ${args.length} argument${args.length === 1 ? "" : "s"}`);
      }
      if (takesBlock !== Boolean(fn)) throw new TypeError(fn ? "it takes no block" : "it needs a block");
      const output = outputs.get(data.root) as OutputFile;
      return run({ output, args, hash, context: this, body: (context) => fn?.(context ?? this) ?? "" });
    } catch (cause) {
      if (cause instanceof Failure) throw cause;
      throw new Failure(undefined, `Wrong use of \`${name}\`: ${messageOf(cause)}`, `Write it as ${usage}.`);
    }
  };
}
