import { readFileSync } from "node:fs";
import { decode } from "./encoding.js";
import { attempt } from "./system-error.js";

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** `a.d.ts`, `a.d.mts`, `a.d.css.ts` */
export const DECLARATION_FILE = /\.d\.([^./\\]+\.)?[cm]?ts$/;

/** Folders that tools fill, which are large and hold at most copies of the project's files. */
export const TOOL_FOLDER =
  /^(node_modules|\.(git|hg|svn|jj|yarn|pnpm-store|cache|next|nuxt|output|svelte-kit|angular|nx|turbo|vercel|venv|stryker-tmp))$/;

/** The usual names of the folders that a build or a test run fills. */
export const BUILD_FOLDERS = ["dist", "build", "out", "coverage"];

/** All that could be an identifier, in comments and strings too. */
export function wordsIn(text: string): string[] {
  return text.split(/[^\p{ID_Continue}$]+/u);
}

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
