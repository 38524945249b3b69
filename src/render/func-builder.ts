// Makes the `funcBuilder` partial from the TypeScript of the `func` style, so that this code is linted, type-checked
// and shared with the library. It runs in the build, and in tests of the unbuilt source.

import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";

const IMPORT = /^import [^;]*? from "(.+)\.js";$/gm;
const COMMENT = /^ *(?:\/\/.*|\/\*\*[\s\S]*?\*\/)\n/gm;
/** Biome starts a declaration, and nothing else, with a word in the first column. */
const DECLARATION = /^(?:export )?((?:function|interface|type|const) (\w+)[\s\S]*?)\s*(?=^\w|$(?!\n))/gm;
/** A string, or a word that names no property. */
const TOKEN = /"(?:[^"\\\n]|\\.)*"|(?<![\w.])[A-Za-z]\w*/g;
const GLOBALS = "Error Function Map Object Promise PropertyDescriptor PropertyKey Proxy Reflect Symbol WeakMap".split(
  " ",
);

/**
 * Each declaration of `entry` and of the files that it imports becomes a `define` block, which a generated file gets
 * if it uses the name. Names and globals go through `declare` and `global`, since a mocked type may have any of them.
 */
export function funcBuilderPartial(entry: string): string {
  const paths = new Set([entry]);
  const declarations = new Map<string, string>();
  for (const path of paths) {
    const source = readFileSync(path, "utf8").replaceAll("\r", "");
    for (const [, specifier] of source.matchAll(IMPORT)) paths.add(resolve(dirname(path), `${specifier}.ts`));
    for (const [, code = "", name = ""] of source.replace(COMMENT, "").matchAll(DECLARATION)) {
      declarations.set(name, code);
    }
  }
  const spell = (token: string): string => {
    if (declarations.has(token)) return `{{declare "${token}"}}`;
    return GLOBALS.includes(token) ? `{{global "${token}"}}` : token;
  };
  return [...declarations]
    .map(([name, code]) => `{{#define "${name}"}}\n${code.replace(TOKEN, spell)}\n{{/define}}\n`)
    .join("");
}
