import { readFileSync } from "node:fs";
import { decode } from "./encoding.js";
import { attempt } from "./system-error.js";

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** `a.d.ts`, `a.d.mts`, `a.d.css.ts` */
export const DECLARATION_FILE = /\.d\.([^./\\]+\.)?[cm]?ts$/;

export function isInstalled(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}

/** Whether the text may have a `//mockery:` comment, or one that was meant to be. */
export function mayHoldDirective(text: string): boolean {
  return text.includes("mockery:") && /^[ \t]*mockery:|[/*][ \t]*mockery:/m.test(text);
}

/** Reads a file that the compiler reads too, so that no `Reader` need record it. Undefined where it cannot be read. */
export function sourceText(path: string): string | undefined {
  return attempt(() => decode(readFileSync(path)).text);
}
