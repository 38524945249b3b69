/// <reference types="handlebars" />
/// <reference path="./modules.d.ts" />
import bundle from "handlebars/dist/cjs/handlebars.runtime.js";
import { Failure, messageOf } from "../../shared/failure.js";
import { suggest } from "../../shared/suggest.js";
import { HELPERS } from "../helpers/index.js";

export type Template = Handlebars.TemplateDelegate;

const runtime = (bundle.default ?? bundle).create();

const openObjects = new WeakSet<object>();

/** Lets a template test for keys that this value, or one inside it, lacks: `template-data` has optional ones. */
export function allowMissingKeys(value: unknown): void {
  if (typeof value !== "object" || value === null || openObjects.has(value)) return;
  openObjects.add(value);
  for (const inner of Object.values(value)) allowMissingKeys(inner);
}

/** Makes a template of what `compile` wrote. All that it throws is a `Failure` with a place in `file`. */
export function instantiate(code: string, file: string): Template {
  function read(parent: unknown, name: string, line: number, column: number, isPrinted: boolean): unknown {
    const isAbsent = parent === null || parent === undefined;
    if (!isAbsent && Object.hasOwn(parent, name)) return (parent as Record<string, unknown>)[name];
    const isOpen = isAbsent || openObjects.has(parent) || (Array.isArray(parent) && /^\d+$/.test(name));
    if (isOpen && !isPrinted) return undefined;

    const place = { file, line, column };
    if (isOpen) {
      throw new Failure(place, `The variable \`${name}\` is not set`, "Set it, or test for it first with `{{#if}}`.");
    }
    const known = typeof parent === "object" && !Array.isArray(parent) ? Object.keys(parent) : [];
    throw new Failure(place, `Unknown variable \`${name}\``, suggest(name, known));
  }

  function at(line: number, column: number, call: () => unknown): unknown {
    try {
      return call();
    } catch (cause) {
      if (cause instanceof Failure && cause.place?.file === file) throw cause;
      // An error inside one of mocker's partials is reported where this template called the partial.
      throw new Failure({ file, line, column }, messageOf(cause), cause instanceof Failure ? cause.fix : undefined);
    }
  }

  return runtime.template(new Function("read", "at", "own", `return ${code};`)(read, at, HELPERS));
}
