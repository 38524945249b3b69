import type { Type, TypeParameter } from "typescript/sync";
import type { Code } from "../data/code.js";
import type { Namer } from "../names/namer.js";
import type { Project } from "../program/project.js";

/** How tightly a piece of type syntax binds. */
export const Precedence = { loose: 0, union: 1, intersection: 2, prefix: 3, primary: 4 } as const;
export type Precedence = (typeof Precedence)[keyof typeof Precedence];

export interface Printed {
  code: Code;
  precedence: Precedence;
}

/** What the printing of one kind of type needs for the types inside it. Its methods may call `unwritable`. */
export interface TypePrinter {
  readonly project: Project;
  readonly namer: Namer;
  /** The type parameters to write as `infer T`, in the `extends` clause of a conditional type. */
  inferring: readonly TypeParameter[];
  /** In parentheses if it binds less tightly than `precedence`. */
  print(type: Type, precedence?: Precedence): Code;
  /** The same, less the `undefined` that a question mark implies. */
  printDefined(type: Type, precedence?: Precedence): Code;
}

export function primary(code: Code): Printed {
  return { code, precedence: Precedence.primary };
}

export function withPrecedence(printed: Printed, precedence: Precedence): Code {
  return printed.precedence < precedence ? ["(", printed.code, ")"] : printed.code;
}
