import {
  isComputedPropertyName,
  isIdentifier,
  isPropertyAccessExpression,
  isStringLiteral,
  ModifierFlags,
  type Node,
} from "typescript/ast";
import type { Symbol as TsSymbol } from "typescript/sync";
import { type Code, quote } from "./code.js";
import type { MemberKey } from "./drafts.js";
import { propertyKey } from "./identifiers.js";
import type { Namer, Use } from "./namer.js";
import { declarationsOf, type MemberSymbol } from "./project.js";
import { hasModifier, hasSymbolKey } from "./type-facts.js";

/** Absent for a symbol that generated code cannot get hold of. */
export function keyOf(namer: Namer, member: MemberSymbol, isMethod: boolean): MemberKey | undefined {
  if (!hasSymbolKey(member)) {
    const name = nameOf(member);
    const literal = quote(name);
    return { name, key: propertyKey(name), keyValue: literal, keyType: literal };
  }
  const expression = keyExpressionOf(member);
  const value =
    expression && existsAtRunTime(namer, expression, isMethod) ? symbolKeyOf(namer, member, "value") : undefined;
  if (!expression || !value) return undefined;
  return {
    name: `[${expression.getText().replace(/\s+/g, "")}]`,
    key: ["[", value, "]"],
    keyValue: value,
    keyType: ["typeof ", value],
  };
}

/** The expression between the brackets of a symbol key. */
export function symbolKeyOf(namer: Namer, member: MemberSymbol, use: Use): Code | undefined {
  const spell = (node: Node): Code | undefined => {
    const symbol = symbolAt(namer, node);
    const whole = symbol && namer.name(symbol, use);
    if (whole || !isPropertyAccessExpression(node)) return whole;
    const owner = spell(node.expression);
    return owner && [owner, `.${node.name.text}`];
  };
  const expression = keyExpressionOf(member);
  return expression && spell(expression);
}

function nameOf(member: MemberSymbol): string {
  // The compiler sends a lone surrogate as U+FFFD, but the syntax tree has it.
  const written = member.name.includes("\uFFFD") ? nameNodeOf(member) : undefined;
  return written && isStringLiteral(written) ? written.text : member.name;
}

function nameNodeOf(member: MemberSymbol): Node | undefined {
  return (declarationsOf(member)[0] as { name?: Node } | undefined)?.name;
}

function keyExpressionOf(member: MemberSymbol): Node | undefined {
  const name = nameNodeOf(member);
  const expression = name && isComputedPropertyName(name) ? name.expression : undefined;
  return expression && (isIdentifier(expression) || isPropertyAccessExpression(expression)) ? expression : undefined;
}

function symbolAt({ project }: Namer, node: Node): TsSymbol | undefined {
  const symbol = project.checker.getSymbolAtLocation(node);
  return symbol && project.unalias(symbol.getExportSymbol());
}

/** A brand is a symbol that is only declared. In a package every symbol looks like one, so there a method counts as proof. */
function existsAtRunTime(namer: Namer, expression: Node, isMethod: boolean): boolean {
  const symbol = symbolAt(namer, expression);
  const declaration = symbol && declarationsOf(symbol)[0];
  if (!declaration) return false;
  const file = declaration.getSourceFile();
  if (namer.project.isStandard(declaration)) return true;
  if (file.isDeclarationFile) return isMethod;
  const statement = declaration.parent.parent;
  return !statement || !hasModifier(statement, ModifierFlags.Ambient);
}
