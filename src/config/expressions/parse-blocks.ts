import { code } from "../../shared/quote.js";
import { isFixed } from "./argument-order.js";
import { TemplatedValueError } from "./error.js";
import { lex, type Tag } from "./lexer.js";
import { parseExpression, type Scope } from "./parse-expression.js";
import { BLOCK_KINDS, type Block, type Node } from "./syntax.js";
import type { Variable } from "./variables.js";

const BLOCK_FORM = "Write `{{if condition}}...{{else}}...{{end}}`, or `{{#if condition}}...{{/if}}`.";
const LOOP_NAMES = [".", "@index", "@first", "@last"];
const DEFINED_BY: Record<Block["kind"], string[]> = {
  if: [],
  unless: [],
  with: ["."],
  range: LOOP_NAMES,
  each: LOOP_NAMES,
};

/** Throws a `TemplatedValueError`. */
export function parse(source: string): { nodes: Node[]; variables: ReadonlySet<Variable> } {
  const pieces = lex(source);
  const scope: Scope = { locals: new Map(), variables: new Set() };
  const nodes = parseNodes(pieces, scope);
  const stray = pieces[0] as Tag | undefined;
  if (stray) throw malformedBlock(`${code(stray.written)} belongs to none that is open`);
  return { nodes, variables: scope.variables };
}

/** Takes pieces up to the next tag that divides or closes a block. */
function parseNodes(pieces: (string | Tag)[], scope: Scope): Node[] {
  const nodes: Node[] = [];
  for (let piece = pieces[0]; piece !== undefined && !endsBody(piece); piece = pieces[0]) {
    pieces.shift();
    nodes.push(typeof piece === "string" ? { kind: "text", text: piece } : parseTag(piece, pieces, scope));
  }
  return nodes;
}

function endsBody(piece: string | Tag): boolean {
  return typeof piece !== "string" && /^(else$|end$|\/)/.test(piece.tokens[0] ?? "");
}

function parseTag(tag: Tag, pieces: (string | Tag)[], scope: Scope): Node {
  const { written, tokens } = tag;
  const [first = ""] = tokens;
  if ((first === "break" || first === "continue") && tokens.length === 1) {
    if (!scope.locals.has("@index")) throw malformedBlock(`${code(written)} is outside \`range\``, "Remove it.");
    return { kind: first };
  }
  if (first === "define" || first === "template" || first === "block") {
    const fix = "A setting has no templates to call. Use a variable, `{{$name := ...}}`, or a YAML anchor.";
    throw new TemplatedValueError(`uses ${code(first)}`, fix);
  }
  if (first.startsWith("#") || blockKind(first)) return parseBlock(tag, pieces, scope, tag);
  return { kind: "action", written, expression: parseExpression(tag, scope, 1) };
}

/** `{{else if}}` starts a block inside the `else`, which ends where the `opener` of the whole chain does. */
function parseBlock({ written, tokens }: Tag, pieces: (string | Tag)[], outer: Scope, opener: Tag): Block {
  const [keyword = "", ...rest] = tokens;
  const kind = blockKind(keyword);
  if (!kind) {
    const fix = "Use `if`, `with` or `range`, or Handlebars' `#if`, `#unless`, `#each` or `#with`.";
    throw new TemplatedValueError(`has an unknown block, ${code(keyword)}`, fix);
  }
  if (rest.length === 0) throw malformedBlock(`${code(written)} has no argument`);
  const scope = { ...outer, locals: new Map(outer.locals) };
  const subject = parseExpression({ written, tokens: rest }, scope, kind === "range" ? 2 : 1);
  const locals = new Map(DEFINED_BY[kind].map((name) => [name, { isFixed: name === "." && isFixed(subject) }]));
  const body = parseNodes(pieces, { ...scope, locals: new Map([...scope.locals, ...locals]) });
  const block = { kind, written, subject, locals, body };

  const next = pieces[0] as Tag | undefined;
  const hasElse = next?.tokens[0] === "else";
  if (hasElse) pieces.shift();
  if (hasElse && next.tokens.length > 1) {
    return { ...block, otherwise: [parseBlock({ ...next, tokens: next.tokens.slice(1) }, pieces, scope, opener)] };
  }
  const otherwise = hasElse ? parseNodes(pieces, scope) : [];
  checkEnd(pieces.shift() as Tag | undefined, opener);
  return { ...block, otherwise };
}

function checkEnd(end: Tag | undefined, opener: Tag): void {
  if (!end) throw malformedBlock(`${code(opener.written)} is never closed`);
  if (!["end", `/${blockKind(opener.tokens[0] ?? "")}`].includes(end.tokens.join(" "))) {
    throw malformedBlock(`${code(end.written)} does not close ${code(opener.written)}`);
  }
}

function blockKind(keyword: string): Block["kind"] | undefined {
  return BLOCK_KINDS.find((kind) => keyword === kind || keyword === `#${kind}`);
}

function malformedBlock(reason: string, fix = BLOCK_FORM): TemplatedValueError {
  return new TemplatedValueError(`has a malformed block: ${reason}`, fix);
}
