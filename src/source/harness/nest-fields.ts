// The fields that NestJS assigns once it has built a class. Only its metadata knows them for sure, so at run time the
// harness makes any that is missing here fail when it is read.

import {
  isCallExpression,
  isDecorator,
  isIdentifier,
  isStringLiteral,
  ModifierFlags,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import type { Symbol as TsSymbol, Type } from "typescript/sync";
import { type Code, quote } from "../data/code.js";
import { docOf } from "../members/docs.js";
import { memberType } from "../print/derived-types.js";
import type { Project } from "../program/project.js";
import { hasModifier } from "../program/type-facts.js";
import { classesOf, functionOf, packageOf, symbolAt } from "./construction.js";
import type { Dependency } from "./dependencies.js";

const NEST = "@nestjs/common";
const FIELDS = [SyntaxKind.PropertyDeclaration, SyntaxKind.GetAccessor, SyntaxKind.SetAccessor];

/** `code` is the type of the `instance`. */
export function nestFieldsOf(project: Project, instance: Type, code: Code): Dependency[] {
  const fields = new Map<string, Dependency>();
  for (const member of classesOf(instance).flatMap(({ members }) => [...members])) {
    const { name: key, modifiers = [] } = member as { name?: Node; modifiers?: readonly Node[] };
    const name = key && (isIdentifier(key) || isStringLiteral(key)) ? key.text : undefined;
    if (name === undefined || fields.has(name)) continue;
    if (!FIELDS.includes(member.kind) || hasModifier(member, ModifierFlags.Static)) continue;
    const applied = modifiers
      .filter(isDecorator)
      .flatMap(({ expression }) => decoratorsIn(project, expression, new Set()));
    const symbol = applied.includes("Inject") ? instance.getProperties().find((each) => each.name === name) : undefined;
    if (!symbol) continue;
    fields.set(name, {
      name,
      key: name,
      doc: docOf(member),
      type: project.typeOf(symbol),
      derived: memberType(code, quote(name), false),
      isOptional: applied.includes("Optional"),
      isRest: false,
      field: name,
      isInjected: true,
    });
  }
  return [...fields.values()];
}

/** The names of what a decorator calls in NestJS, also through the project's own functions. */
function decoratorsIn(project: Project, expression: Node, seen: Set<TsSymbol>): string[] {
  const symbol = symbolAt(project, isCallExpression(expression) ? expression.expression : expression);
  if (!symbol || seen.has(symbol)) return [];
  seen.add(symbol);
  const owner = packageOf(project, symbol);
  const own = functionOf(symbol);
  if (own) return callsIn(own).flatMap((call) => decoratorsIn(project, call, seen));
  if (owner?.name === NEST) return [symbol.name];
  // A package's declarations do not show that `InjectRepository` calls `Inject`. Its name and its dependency do.
  return symbol.name.startsWith("Inject") && owner?.importable.has(NEST) ? ["Inject"] : [];
}

function callsIn(node: Node): Node[] {
  const calls: Node[] = isCallExpression(node) ? [node] : [];
  node.forEachChild((child) => void calls.push(...callsIn(child)));
  return calls;
}
