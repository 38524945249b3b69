// mockery v2 takes the text that a function works on, its subject, first. v3 takes it last.
import type { Expression } from "./syntax.js";

const FROM_OUTSIDE = ["getenv", "expandEnv", "readFile"];
const SEVERAL_WORDS = /\w[\s,|]+\w/;

/** Whether it is made of literals alone. */
export function isFixed(expression: Expression): boolean {
  switch (expression.kind) {
    case "literal":
      return true;
    case "variable":
      return false;
    case "local":
      return expression.local.isFixed;
    case "assignment":
      return isFixed(expression.value);
    case "call":
      return !FROM_OUTSIDE.includes(expression.name) && expression.args.every(isFixed);
  }
}

/** Of a variable at one end and a literal at the other, the variable is the subject. */
export function isSubjectFirst(name: string, args: Expression[]): boolean {
  const [first, last] = [args[0], args.at(-1)];
  if (!first || !last || isFixed(first) || !isFixed(last)) return false;
  // `contains .InterfaceName "Clock,Mailer"` looks for the name in the literal.
  const isListOfNames = last.kind === "literal" && SEVERAL_WORDS.test(String(last.value));
  return !(name === "contains" && isListOfNames && !isList(first));
}

function isList(expression: Expression): boolean {
  return expression.kind === "call" && expression.name.startsWith("split");
}
