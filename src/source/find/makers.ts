// A maker is what a harness builds its subject with: a class, or a function.

import { ModifierFlags } from "typescript/ast";
import { type Signature, SymbolFlags, TypeFlags } from "typescript/sync";
import { hasModifier } from "../program/type-facts.js";
import type { Located } from "./lookup.js";

export interface Maker {
  /** Of several overloads, the last of those with the most parameters. */
  signature: Signature;
  /** How many overloads follow it. */
  later: number;
  isConstructor: boolean;
}

/** Absent where the target can be neither called nor constructed. */
export function makerOf({ project, symbol, isValue }: Located): Maker | undefined {
  const type = isValue || symbol.flags & SymbolFlags.Class ? project.typeOf(symbol) : undefined;
  const constructs = type?.getConstructSignatures() ?? [];
  const signatures = constructs.length > 0 ? constructs : (type?.getCallSignatures() ?? []);
  const counts = signatures.map((each) => each.getParameters().length);
  const index = counts.lastIndexOf(Math.max(...counts));
  const signature = signatures[index];
  return signature && { signature, later: signatures.length - index - 1, isConstructor: constructs.length > 0 };
}

/** Why the target can have no harness, if it cannot. */
export function harnessObstacleOf(located: Located): string | undefined {
  const maker = makerOf(located);
  if (!maker) {
    return located.isValue
      ? "it is neither a class nor a function"
      : "it is only a type, so list a class, or a function that makes one, as `typeof createIt`";
  }
  if (isTypeOnlyExport(located)) return "only its type is exported, so change its `export type` to `export`";
  const { signature, isConstructor } = maker;
  if (signature.isAbstract) return "it is abstract, so list a class that extends it";
  const self = signature.getThisParameter();
  if (self && !(located.project.typeOf(self).flags & (TypeFlags.Void | TypeFlags.AnyOrUnknown))) {
    return "it needs a `this`, so list a function that calls it with one";
  }
  const rest = signature.hasRestParameter ? signature.getParameters().at(-1) : undefined;
  if (rest && located.project.typeOf(rest).isUnionType()) {
    return "its rest parameter is a union, so list a function that calls it with one of the members";
  }
  const declaration = signature.declaration?.resolve();
  if (isConstructor && declaration && hasModifier(declaration, ModifierFlags.Private | ModifierFlags.Protected)) {
    return `its constructor is not public, so list a function that makes one, as \`typeof ${located.symbol.name}.create\``;
  }
  return undefined;
}

function isTypeOnlyExport({ project, exporter, root }: Located): boolean {
  const found = exporter && project.exportsOf(exporter.symbol).find(({ name }) => name === root.name);
  return found !== undefined && !project.isValueExport(found);
}
