import { readFileSync } from "node:fs";
import { decode } from "./encoding.js";
import { attempt } from "./system-error.js";

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/** A source file's extension, with the `.d` of a declaration file. Removing it leaves the file's stem. */
export const SOURCE_EXTENSION = /(\.d)?\.([cm]?[jt]s|[jt]sx)$/;

export const TYPESCRIPT_FILE = /\.([cm]?ts|tsx)$/;
export const TYPESCRIPT_GLOB = "*.{ts,tsx,mts,cts}";

/** A file whose code is in `<script>` blocks. It may ask for a mock, but the compiler does not read it. */
export const COMPONENT_FILE = /\.(vue|svelte)$/;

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

/** `from "a"`, `import "a"`, `import("a")`, `require("a")`, `jest.requireActual("a")`, `vi.importActual<A>("a")` */
const SPECIFIER = /\b(?:from|(?:import|require)(?:Actual|Mock)?)(?:<[^<>()\n]*>)?\s*(?:["']|(\(\s*["'`]))([^"'`\n]+)/g;

/**
 * All that could be the specifier of an import, in comments and strings too. It tells cheaply which files are worth parsing.
 * `static` leaves out calls, such as `import("a")`.
 */
export function possibleSpecifiers(text: string, kind: "all" | "static" = "all"): string[] {
  const matches = [...text.matchAll(SPECIFIER)].filter(([, call]) => kind === "all" || !call);
  return [...new Set(matches.map(([, , specifier]) => specifier as string))].filter((each) => !/\$\{/.test(each));
}

export function holdsCode(path: string): boolean {
  return SOURCE_FILE.test(path) || COMPONENT_FILE.test(path);
}

/** `a.test.ts`, `a.spec.tsx` */
export function isTestFile(path: string): boolean {
  return /\.(test|spec)\.[^/\\]*$/.test(path);
}

/** Whether the path leads through a `node_modules`. */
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
