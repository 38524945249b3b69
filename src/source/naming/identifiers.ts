import { basename, dirname } from "node:path";
import { pascalCase } from "change-case";
import { quote } from "../spelling/code.js";

/** Legal in a declaration file, but not in a module, even as a tuple's label. */
const STRICT_MODE_WORDS = new Set(
  "arguments await eval implements interface let package private protected public static yield".split(" "),
);

const KEYWORDS = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with`.split(/\s+/),
);

/** A value may have one of these names, and so may an export, but where a type is expected they mean something else. */
const TYPE_KEYWORDS = new Set(
  "abstract any asserts bigint boolean infer intrinsic keyof never number object readonly string symbol type unique unknown".split(
    " ",
  ),
);

/** Code may bind these, but generated code needs what they mean. */
const NEEDED_GLOBALS = new Set(["undefined", "globalThis"]);

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

export function isStrictModeWord(text: string): boolean {
  return STRICT_MODE_WORDS.has(text);
}

export function isBindable(text: string): boolean {
  return isIdentifierName(text) && !KEYWORDS.has(text) && !STRICT_MODE_WORDS.has(text) && !NEEDED_GLOBALS.has(text);
}

export function isTypeName(text: string): boolean {
  return isBindable(text) && !TYPE_KEYWORDS.has(text);
}

/** `name`, or the first of `name2`, `name3` ... that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let number = 2; isTaken(free); number++) free = /\d$/.test(name) ? `${name}_${number}` : `${name}${number}`;
  return free;
}

/** Names that a function can bind, for parameters that may have none, or the same one. */
export function parameterNames(written: readonly (string | undefined)[]): string[] {
  if (written.every((name, index) => name !== undefined && isBindable(name) && written.indexOf(name) === index))
    return written as string[];
  const names: string[] = [];
  for (const [index, name] of written.entries()) {
    const wanted = name === undefined || !isIdentifierName(name) ? `arg${index}` : isBindable(name) ? name : `${name}_`;
    names.push(freeName(wanted, (each) => names.includes(each) || (each !== name && written.includes(each))));
  }
  return names;
}

/** A string key as an interface or an object literal has it. */
export function propertyKey(name: string): string {
  // Written plainly, the first would set an object's prototype, and the second start a construct signature.
  if (name === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(name) && name !== "new" ? name : quote(name);
}

/** A type's name made of any text. */
export function typeNameFrom(text: string): string {
  const name =
    isIdentifierName(text) && !text.includes("_")
      ? text.replace(/^./u, (first) => first.toUpperCase())
      : pascalCase(text);
  return isIdentifierName(name) ? name : `Module${name.replace(/[^\p{ID_Continue}]/gu, "")}`;
}

/** A name for a module, or for a default export that has none. */
export function moduleName(pathOrSpecifier: string): string {
  const stem = basename(pathOrSpecifier.replace(/^node:/, "")).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  return typeNameFrom(stem === "index" ? basename(dirname(pathOrSpecifier)) : stem);
}
