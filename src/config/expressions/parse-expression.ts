import { code, listOf } from "../../shared/quote.js";
import { didYouMean } from "../../shared/suggest.js";
import { isFixed, isSubjectFirst } from "./argument-order.js";
import { TemplatedValueError } from "./error.js";
import { FUNCTIONS, REFUSED_FUNCTIONS } from "./functions.js";
import type { Tag } from "./lexer.js";
import { literalOf } from "./literals.js";
import type { Call, Expression, Local } from "./syntax.js";
import { ALL_VARIABLES } from "./values.js";
import { VARIABLES, type Variable } from "./variables.js";

export interface Scope {
  /** Those that can be seen here, by name. */
  locals: Map<string, Local>;
  /** Gathers those that the whole value uses. */
  variables: Set<Variable>;
}

const MAX_DEPTH = 100;
const LOCAL = /^\$[\p{L}\p{N}_]*$/u;
/** `Name`, `.Name`, `$.Name`, `$local.Name` or Handlebars' `../Name`. */
const NAME = /^(?:(?:\.\.\/)+|(\$[\p{L}\p{N}_]*)?\.)?(@?[\p{L}\p{N}_][\p{L}\p{N}_.-]*)$/u;
const TAG_FORM =
  'Write a variable, `{{InterfaceName}}`, or a function with its arguments, `{{trimPrefix "I" InterfaceName}}`.';

/**
 * Reads Handlebars' syntax, `lower (trimPrefix "I" Name)`, and Go's, `.Name | trimPrefix "I" | lower`.
 * It may assign to as many as `mostLocals`, and adds those that it declares to the scope.
 */
export function parseExpression({ written, tokens: all }: Tag, scope: Scope, mostLocals: number): Expression {
  const tokens = [...all];
  let depth = 0;
  const malformed = (fix = TAG_FORM): TemplatedValueError =>
    new TemplatedValueError(`has a malformed ${code(written)}`, fix);

  function assignment(most: number): Expression {
    const count = most > 1 && tokens[1] === "," ? 2 : 1;
    const operator = tokens[count * 2 - 1];
    if (operator !== ":=" && operator !== "=") return pipeline();
    const names = tokens.splice(0, count * 2).filter((_token, index) => index % 2 === 0);
    if (!names.every((name) => LOCAL.test(name))) throw malformed("A name of your own starts with `$`: `$name := 1`.");
    const value = pipeline();
    const locals = names.map((name) => {
      const local = operator === "=" ? localNamed(name, scope) : { isFixed: true };
      local.isFixed &&= isFixed(value);
      scope.locals.set(name, local);
      return local;
    });
    return { kind: "assignment", locals, value };
  }

  function pipeline(): Expression {
    let result = command(undefined);
    while (tokens[0] === "|" && tokens.shift()) result = command(result);
    return result;
  }

  function command(piped: Expression | undefined): Expression {
    const isLast = (index: number): boolean => ["|", ")", undefined].includes(tokens[index]);
    const [, , name] = NAME.exec(tokens[0] ?? "") ?? [];
    if (name === undefined || !(piped || !isLast(1)) || isValue(tokens[0] as string, name)) {
      const value = operand();
      if (piped || !isLast(0)) throw malformed();
      return value;
    }
    tokens.shift();
    const args: Expression[] = [];
    while (!isLast(0)) args.push(operand());
    return call(name, args, piped);
  }

  function operand(): Expression {
    const token = tokens.shift() ?? "";
    if (token === "(") {
      if (++depth > MAX_DEPTH) throw malformed(`Nest at most ${MAX_DEPTH} parentheses.`);
      const inner = assignment(1);
      if (tokens.shift() !== ")") throw malformed("Close each `(` with `)`.");
      depth--;
      return inner;
    }
    const value = literalOf(token);
    const expression = value === undefined ? named(token, scope) : ({ kind: "literal", value } as const);
    if (!expression) throw malformed();
    return expression;
  }

  const expression = assignment(mostLocals);
  if (tokens.length > 0) throw malformed();
  return expression;
}

/** Whether the token is known to be no function. */
function isValue(token: string, name: string): boolean {
  return literalOf(token) !== undefined || VARIABLES.some((variable) => variable === name);
}

function named(token: string, scope: Scope): Expression | undefined {
  if ((token === "$" || token === ".") && !scope.locals.has(token)) return { kind: "literal", value: ALL_VARIABLES };
  if (token === "." || LOCAL.test(token)) return { kind: "local", local: localNamed(token, scope) };
  const [, owner = "$", name] = NAME.exec(token) ?? [];
  if (name === undefined) return undefined;
  if (owner !== "$") localNamed(owner, scope);
  const local = scope.locals.get(name === "this" ? "." : name);
  if (local) return { kind: "local", local };
  if (FUNCTIONS.has(name) || REFUSED_FUNCTIONS.has(name)) return call(name, [], undefined);
  const variable = VARIABLES.find((each) => each === name);
  if (!variable) throw unknown("variable", name, VARIABLES);
  scope.variables.add(variable);
  return { kind: "variable", name: variable };
}

function localNamed(name: string, { locals }: Scope): Local {
  const local = locals.get(name);
  if (local) return local;
  const fix = `Declare it first, as in \`{{${name} := .InterfaceName}}\`. It lasts until the end of its block.`;
  throw new TemplatedValueError(`uses an unknown variable, ${code(name)}`, fix);
}

function call(name: string, written: Expression[], piped: Expression | undefined): Call {
  const refusal = REFUSED_FUNCTIONS.get(name);
  if (refusal) throw new TemplatedValueError(`cannot use ${code(name)}`, refusal);
  const callee = FUNCTIONS.get(name);
  if (!callee) throw unknown("function", name, [...FUNCTIONS.keys()]);
  const args = piped ? [...written, piped] : written;
  const [least, most] = callee.takes;
  if (args.length < least || args.length > most) {
    const count = least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`;
    const message = `gives ${code(name)} ${args.length} of its arguments, and it takes ${count}`;
    throw new TemplatedValueError(message, `Write \`${name} ${callee.usage}\`, with each inner call in parentheses.`);
  }
  return { kind: "call", name, callee, args, isSubjectFirst: !piped && isSubjectFirst(name, args) };
}

function unknown(what: string, name: string, known: readonly string[]): TemplatedValueError {
  const fix = didYouMean(name, known) ?? `The ${what}s are ${listOf(known, "and")}.`;
  return new TemplatedValueError(`uses an unknown ${what}, ${code(name)}`, fix);
}
