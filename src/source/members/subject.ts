import { type Node, SyntaxKind } from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import { type Code, freeVariables, type Variable } from "../data/code.js";
import type { TypeDraft } from "../data/drafts.js";
import type { Defaults } from "../defaults/defaults.js";
import type { Namer } from "../names/namer.js";
import type { WrittenNames } from "../names/written-names.js";
import { Copier } from "../print/copier.js";
import type { Printer, PrintOptions } from "../print/printer.js";
import type { Project } from "../program/project.js";
import { typeParametersOf } from "../program/type-facts.js";
import type { ChainTypes } from "./chain-types.js";
import type { Zeros } from "./zero.js";

/** The helpers that write types for one output folder. */
export interface Tools {
  project: Project;
  namer: Namer;
  printer: Printer;
  names: WrittenNames;
  zeros: Zeros;
  /** Absent where the config names none. */
  defaults: Defaults | undefined;
  /** Absent where the mocks have no chains. */
  chainTypes?: ChainTypes;
  /** The same helpers, where a type that cannot be imported is declared again in the output file. */
  restating(): Tools;
}

/** The type whose members are being described: a target, or one of its properties that is mocked too. */
export interface Subject {
  type: Type;
  /** What declares it, where it is a named type. */
  symbol: TsSymbol | undefined;
  /** Its name with its type parameters as arguments, `Cache<K, V>`, which `["key"]` may follow. */
  code: Code;
  variables: Variable[];
  /** The declarations whose own type parameters `variables` are. */
  declarations: Node[];
  /** It is a whole module, as `typeof *` gives. */
  isModule: boolean;
}

/** Syntax that puts what is inside it straight into the type around it. */
const TRANSPARENT = new Set([SyntaxKind.TypeLiteral, SyntaxKind.IntersectionType, SyntaxKind.ParenthesizedType]);

/** Whether `node` is written in the subject itself, so that nothing has replaced its type parameters. */
export function isWrittenIn(subject: Subject, node: Node): boolean {
  let { parent } = node;
  while (parent && TRANSPARENT.has(parent.kind)) parent = parent.parent;
  return subject.declarations.includes(parent);
}

/** `isOwn` says that `this` and the subject's type parameters mean in the annotation what they mean in the subject. */
export function copierFor(
  { names, namer }: Tools,
  subject: Subject,
  isOwn: boolean,
  variables = new Map<Node, Variable>(),
): Copier {
  for (const declaration of isOwn && subject.variables.length > 0 ? subject.declarations : []) {
    for (const [index, each] of typeParametersOf(declaration).entries())
      variables.set(each, subject.variables[index] as Variable);
  }
  return new Copier(names, namer, { variables, self: isOwn ? subject.code : undefined });
}

/** Whether a copy could hold an error that its source hides, by `skipLibCheck` or a directive. */
export function mayHideErrors(copier: Copier, declaration: Node): boolean {
  const file = declaration.getSourceFile();
  return (file.isDeclarationFile || file.text.includes("@ts-")) && copier.mayBeRejected();
}

/** Prints a type, if it uses no type parameter but those in scope. */
export function printIn(
  { printer }: Tools,
  scope: readonly Variable[],
  type: Type,
  options?: PrintOptions,
): TypeDraft | undefined {
  const printed = printer.tryPrint(type, options);
  return printed && freeVariables(printed.code).every((each) => scope.includes(each)) ? printed : undefined;
}
