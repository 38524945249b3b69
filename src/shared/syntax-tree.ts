import { type ParserPlugin, parse as parseWithBabel } from "@babel/parser";
import { isBindable } from "./reserved-words.js";
import { attempt } from "./system-error.js";

export type Program = ReturnType<typeof parseWithBabel>["program"];

const PLUGINS: ParserPlugin[] = ["typescript", "decorators", "decoratorAutoAccessors", "deferredImportEvaluation"];

/** After these the parser only guesses how the code goes on. Its other errors, such as a name declared twice, leave the tree right. */
const SYNTAX_ERRORS = ["MissingSemicolon", "UnexpectedToken"];

/**
 * The syntax tree of TypeScript code, or undefined if it does not parse. Tokens alone would not do: only a parser knows
 * whether `/` opens a regular expression, or `<` a JSX element. The compiler's parser is in another process.
 */
export function parse(code: string, hasJsx: boolean): Program | undefined {
  const plugins: ParserPlugin[] = hasJsx ? [...PLUGINS, "jsx"] : PLUGINS;
  const file = attempt(() =>
    parseWithBabel(withoutKeywordLabels(code), {
      sourceType: "module",
      plugins,
      errorRecovery: true,
      attachComment: false,
    }),
  );
  return file?.errors?.some(({ reasonCode }) => SYNTAX_ERRORS.includes(reasonCode)) ? undefined : file?.program;
}

/** Babel refuses a keyword as a tuple's optional label, as in `[default?: string]`. The offsets stay as they are. */
function withoutKeywordLabels(code: string): string {
  return code.replace(/\b[a-z]+(?=\?:)/g, (word) => (isBindable(word) ? word : "_".repeat(word.length)));
}

/** Whether the compiler reads `<a>` in this file as JSX, and not as a type assertion. */
export function allowsJsx(path: string): boolean {
  return !/\.[cm]?ts$/.test(path);
}

/** A node of the tree, for code that walks all of it. */
export interface Node {
  type: string;
  start: number;
  // biome-ignore lint/suspicious/noExplicitAny: a walk reads the fields of some 250 kinds of node by name.
  [field: string]: any;
}

/** Calls `visit` with each node directly below this one, and the field that holds it. */
export function forEachChild(node: Node, visit: (child: Node, field: string) => void): void {
  for (const field of Object.keys(node)) {
    const value = node[field];
    if (typeof value !== "object" || value === null || field === "loc") continue;
    if (value.type) visit(value, field);
    else if (Array.isArray(value)) for (const child of value) if (child?.type) visit(child, field);
  }
}
