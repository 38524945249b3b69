import { basename, dirname } from "node:path";
import { pascalCase } from "change-case";
import { isBindable, isIdentifierName } from "../../shared/reserved-words.js";
import { quote } from "./code.js";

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
