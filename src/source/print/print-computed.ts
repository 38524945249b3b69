// Conditional and mapped types that still wait for a type argument.

import { isMappedTypeNode, SyntaxKind, type TypeOperatorNode } from "typescript/ast";
import type { ConditionalType, MappedType } from "typescript/sync";
import { bind, type Code, unwritable } from "../data/code.js";
import { Precedence, type Printed, primary, type TypePrinter } from "./printed.js";

export function printConditional(printer: TypePrinter, type: ConditionalType): Printed {
  const root = type.getRoot();
  const checked = type.getCheckType();
  // A conditional type distributes only if it checks a bare type parameter, which instantiating it may have changed.
  if (root.isDistributive !== checked.isTypeParameter()) return unwritable();
  const check = printer.print(checked, Precedence.union);
  const outer = printer.inferring;
  printer.inferring = root.inferTypeParameters;
  let pattern: Code;
  try {
    pattern = printer.print(type.getExtendsType(), Precedence.union);
  } finally {
    printer.inferring = outer;
  }
  const branches = [" ? ", printer.print(type.getTrueType()), " : ", printer.print(type.getFalseType())];
  return { code: [check, " extends ", pattern, branches], precedence: Precedence.loose };
}

export function printMapped(printer: TypePrinter, type: MappedType): Printed {
  const declaration = type.getSymbol()?.declarations[0]?.resolve();
  if (!declaration || !isMappedTypeNode(declaration)) return unwritable();
  const keys = type.getConstraintType();
  // Only `in keyof T` copies the `readonly` and `?` of T's members, so it must not be written as the union of those
  // keys.
  const isOverKeys = (declaration.typeParameter.constraint as TypeOperatorNode).operator === SyntaxKind.KeyOfKeyword;
  if (isOverKeys !== keys.isIndexType()) return unwritable();
  const [readonly, question] = [declaration.readonlyToken, declaration.questionToken].map((token) =>
    token === undefined ? undefined : token.kind === SyntaxKind.MinusToken ? "-" : "",
  );
  const renamed = type.getNameType();
  const value = question === "" ? printer.printDefined(type.getTemplateType()) : printer.print(type.getTemplateType());
  return primary([
    readonly === undefined ? "{ [" : `{ ${readonly}readonly [`,
    bind(printer.project.variableFor(type.getTypeParameter()), true),
    [" in ", printer.print(keys), renamed ? [" as ", printer.print(renamed)] : ""],
    question === undefined ? "]: " : `]${question}?: `,
    [value, " }"],
  ]);
}
