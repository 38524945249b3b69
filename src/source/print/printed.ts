import type { Type, TypeParameter } from "typescript/sync";
import type { Code } from "../data/code.js";
import type { Namer } from "../names/namer.js";
import type { Project } from "../program/project.js";

/** How tightly a piece of type syntax binds. */
export const Level = { loose: 0, union: 1, intersection: 2, prefix: 3, primary: 4 } as const;
export type Level = (typeof Level)[keyof typeof Level];

export interface Printed {
  code: Code;
  level: Level;
}

/** What the printing of one kind of type needs for the types inside it. Its methods throw for `attempt`. */
export interface TypePrinter {
  readonly project: Project;
  readonly namer: Namer;
  /** Whether anything was printed that the compiler could reject. Its reader resets it. */
  isRisky: boolean;
  /** The type parameters to write as `infer T`, in the `extends` clause of a conditional type. */
  inferring: readonly TypeParameter[];
  /** In parentheses if it binds less tightly than `level`. */
  print(type: Type, level?: Level): Code;
  /** The same, less the `undefined` that a question mark implies. */
  printDefined(type: Type, level?: Level): Code;
}

export function primary(code: Code): Printed {
  return { code, level: Level.primary };
}

export function atLevel(printed: Printed, level: Level): Code {
  return printed.level < level ? ["(", printed.code, ")"] : printed.code;
}
