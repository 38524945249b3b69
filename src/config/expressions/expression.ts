import { code } from "../../shared/suggest.js";

/** What stands between `{{` and `}}`. A `name` is a variable, or a function given nothing. */
export type Expression =
  | { kind: "literal"; value: string | number }
  | { kind: "name"; name: string }
  | { kind: "call"; name: string; args: Expression[] };

/** Something wrong with a templated value. The message follows the setting's name. */
export class TemplatedValueError extends Error {
  constructor(
    message: string,
    readonly fix?: string,
  ) {
    super(message);
  }
}

const MAX_TOKENS = 200;
const TOKEN = /"(?:[^"\\]|\\.)*"|'[^']*'|`[^`]*`|[()|]|[^\s()|"'`]+|\S/g;

/** Reads Handlebars' spelling, `lower (trimPrefix "I" Name)`, and mockery's, `.Name | trimPrefix "I" | lower`. */
export function parseExpression(text: string): Expression {
  const tokens: string[] = text.match(TOKEN) ?? [];
  const malformed = (): TemplatedValueError =>
    new TemplatedValueError(
      `has a malformed ${code(`{{${text}}}`)}`,
      'Write a variable, `{{InterfaceName}}`, or a function with its arguments, `{{trimPrefix "I" InterfaceName}}`.',
    );

  function pipeline(): Expression {
    let result = command([]);
    while (tokens[0] === "|" && tokens.shift()) result = command([result]);
    return result;
  }

  function command(piped: Expression[]): Expression {
    const head = operand();
    const args: Expression[] = [];
    while (tokens.length > 0 && tokens[0] !== "|" && tokens[0] !== ")") args.push(operand());
    if (args.length + piped.length === 0) return head;
    if (head.kind !== "name") throw malformed();
    return { kind: "call", name: head.name, args: [...args, ...piped] };
  }

  function operand(): Expression {
    const token = tokens.shift() ?? "";
    if (token === "(") {
      const inner = pipeline();
      if (tokens.shift() !== ")") throw malformed();
      return inner;
    }
    if (/^-?\d+$/.test(token)) return { kind: "literal", value: Number(token) };
    if (/^".*"$/s.test(token)) return { kind: "literal", value: token.slice(1, -1).replace(/\\(["\\])/g, "$1") };
    if (/^['`]./s.test(token)) return { kind: "literal", value: token.slice(1, -1) };
    if (token === ".") return { kind: "name", name: "this" };
    if (!/^\.?(\.\.\/)*@?[\w.-]+$/.test(token)) throw malformed();
    return { kind: "name", name: token.replace(/^(\.\.\/)+|^\.(?=\w)/, "") };
  }

  if (tokens.length > MAX_TOKENS) throw malformed();
  const expression = pipeline();
  if (tokens.length > 0) throw malformed();
  return expression;
}
