import type Handlebars from "handlebars";
import { withSlashes } from "../../shared/paths.js";
import { code, didYouMean, listOf } from "../../shared/suggest.js";
import { TEXT_FUNCTIONS, type TextFunction } from "../../shared/text-functions.js";
import { type Expression, parseExpression, TemplatedValueError } from "./expression.js";

export const VARIABLES = [
  ...["InterfaceName", "InterfaceNameCamel", "InterfaceNameLowerCamel", "InterfaceNameSnake", "InterfaceNameKebab"],
  ...["InterfaceDir", "InterfaceDirRelative", "InterfaceFile", "InterfaceFileStem"],
  ...["SrcPackageName", "PackageName", "SrcPackagePath", "PackagePath"],
  ...["MockName", "StructName", "Mock", "ConfigDir", "Template"],
] as const;

export type Variable = (typeof VARIABLES)[number];

/** What the names in a templated value stand for. */
export interface Bindings {
  variable(name: Variable): string;
  functions: Record<string, TextFunction>;
}

/** A parsed value. What a variable holds is text, and is never read as a template. */
export interface TemplatedValue {
  variables: ReadonlySet<Variable>;
  /** Throws a `TemplatedValueError`. */
  expand(bindings: Bindings): string;
}

/** A tag. Its content ends at the first `}}` outside quotes. */
const TAG = /(\{\{\{?(?:"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|[^"'`])*?\}\}\}?)/;
/** The variables that a block such as `#each` defines. */
const BLOCK_VARIABLE = /^(this|@(index|first|last))$/;
const MAX_LENGTH = 4096;

const parsed = new Map<string, TemplatedValue>();

/** Each distinct value is parsed once. Throws a `TemplatedValueError`. */
export function templated(text: string): TemplatedValue {
  let result = parsed.get(text);
  if (!result) {
    result = parse(text);
    parsed.set(text, result);
  }
  return result;
}

/** A tag that opens, divides or closes a block, or a comment. `argument` is its condition or list. */
interface BlockTag {
  kind: "block";
  keyword: string;
  argument?: Expression;
}

function parse(text: string): TemplatedValue {
  if (text.length > MAX_LENGTH) throw new TemplatedValueError(`is longer than ${MAX_LENGTH} characters`, "Shorten it.");
  const pieces = text.split(TAG);
  const open: string[] = [];
  const parts = pieces.map((piece, index) =>
    index % 2 === 1 ? parseTag(piece, open) : parseText(piece, pieces[index - 1], pieces[index + 1]),
  );
  const variables = new Set<Variable>();
  const hasBlocks = parts.some((part) => part.kind === "block");
  for (const part of parts) {
    const expression = part.kind === "block" ? part.argument : part;
    if (expression) check(expression, variables, hasBlocks);
  }
  if (hasBlocks) return { variables, expand: withHandlebars(parts) };
  return { variables, expand: (bindings) => parts.map((part) => evaluate(part as Expression, bindings)).join("") };
}

function parseText(text: string, tagBefore = "", tagAfter = ""): Expression {
  if (text.includes("{{")) throw new TemplatedValueError("has a `{{` that is never closed", "Close it with `}}`.");
  const start = /(~|\s-)\}+$/.test(tagBefore) ? text.trimStart() : text;
  return { kind: "literal", value: withSlashes(/^\{+(~|-\s)/.test(tagAfter) ? start.trimEnd() : start) };
}

/** `open` holds the blocks that mockery's `{{end}}` may close. */
function parseTag(tag: string, open: string[]): Expression | BlockTag {
  const content = tag.replace(/^\{+(~|-\s)?|(~|\s-)?\}+$/g, "").trim();
  if (/^(!|\/\*)/.test(content)) return { kind: "literal", value: "" };
  if (content === "end") return { kind: "block", keyword: `/${open.pop() ?? "end"}` };
  const [, keyword, rest] = /^([#/]\w*|else if\b|else\b|if\b)(.*)$/s.exec(content) ?? [];
  if (keyword === undefined) return parseExpression(content);
  if (!/^([#/](if|unless|each|with)|else|else if|if)$/.test(keyword)) {
    throw new TemplatedValueError(
      `has an unknown block, ${code(keyword)}`,
      "Use `#if`, `#unless`, `#each` or `#with`.",
    );
  }
  if (keyword === "if") open.push(keyword);
  return {
    kind: "block",
    keyword: keyword === "if" ? "#if" : keyword,
    ...(rest && { argument: parseExpression(rest) }),
  };
}

function check(expression: Expression, variables: Set<Variable>, hasBlocks: boolean): void {
  if (expression.kind === "literal") return;
  const { name } = expression;
  if (expression.kind === "name" && !Object.hasOwn(TEXT_FUNCTIONS, name)) {
    const variable = VARIABLES.find((each) => each === name);
    if (variable) variables.add(variable);
    else if (!(hasBlocks && BLOCK_VARIABLE.test(name))) throw unknown("variable", name, VARIABLES);
    return;
  }
  if (!Object.hasOwn(TEXT_FUNCTIONS, name)) throw unknown("function", name, Object.keys(TEXT_FUNCTIONS));
  const args = expression.kind === "call" ? expression.args : [];
  const { length } = TEXT_FUNCTIONS[name as keyof typeof TEXT_FUNCTIONS];
  if (args.length !== length) {
    const message = `gives ${code(name)} ${args.length} of its arguments, and it takes ${length}`;
    throw new TemplatedValueError(message, 'The subject comes last, as in `{{trimPrefix "I" InterfaceName}}`.');
  }
  for (const argument of args) check(argument, variables, hasBlocks);
}

function unknown(what: string, name: string, known: readonly string[]): TemplatedValueError {
  const fix = didYouMean(name, known) ?? `The ${what}s are ${listOf(known, "and")}.`;
  return new TemplatedValueError(`uses an unknown ${what}, ${code(name)}`, fix);
}

function evaluate(expression: Expression, bindings: Bindings): unknown {
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "name") return bindings.variable(expression.name as Variable);
  const args = expression.args.map((argument) => evaluate(argument, bindings));
  try {
    return (bindings.functions[expression.name] as (...args: unknown[]) => unknown)(...args);
  } catch (cause) {
    const reason = cause instanceof SyntaxError ? cause.message : "An argument is of the wrong kind";
    const call = [expression.name, ...args.map((argument) => JSON.stringify(argument))].join(" ");
    throw new TemplatedValueError(`fails at ${code(call)}`, `${reason}. Check the arguments: the subject comes last.`);
  }
}

/**
 * Handlebars takes longer to load than a small run lasts, so only a value with a block pays for it.
 * It runs the blocks, and hands each expression back by its index.
 */
function withHandlebars(parts: (Expression | BlockTag)[]): TemplatedValue["expand"] {
  // The build bundles this `require`, and runs it only when reached. The package's main file would hook `require.extensions`.
  const handlebars: typeof Handlebars = require("handlebars/dist/cjs/handlebars.js");
  const source = parts.map((part, index) =>
    part.kind === "block" ? `{{${part.keyword} ${part.argument ? `(part ${index})` : ""}}}` : `{{part ${index}}}`,
  );
  const template = handlebars.compile(source.join(""), { noEscape: true });
  const expand = (part: (this: unknown, index: number, options: Handlebars.HelperOptions) => unknown): string => {
    try {
      return template({}, { helpers: { part } });
    } catch (cause) {
      if (cause instanceof TemplatedValueError) throw cause;
      const fix = "Give each block one argument, and close it: `{{#if condition}}...{{else}}...{{/if}}`.";
      throw new TemplatedValueError("has a malformed block", fix);
    }
  };
  expand(() => "");
  return (bindings) =>
    expand(function (index, { data }) {
      const part = parts[index] as Expression | BlockTag;
      const variable = (name: Variable): string =>
        BLOCK_VARIABLE.test(name) ? (data[name.slice(1)] ?? String(this)) : bindings.variable(name);
      return evaluate((part.kind === "block" ? part.argument : part) as Expression, { ...bindings, variable });
    });
}
