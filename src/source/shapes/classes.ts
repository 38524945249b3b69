// Which class a value is made an instance of.

import {
  isBlock,
  isClassLikeDeclaration,
  isGetAccessorDeclaration,
  isPropertyAccessExpression,
  isReturnStatement,
  ModifierFlags,
  SyntaxKind,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { Code } from "../data/code.js";
import type { Tools } from "../members/subject.js";
import { declarationsOf, type Project } from "../program/project.js";
import { hasModifier, intersectionParts } from "../program/type-facts.js";

/** The class that the type is, or that it adds a brand or fields to. Absent for one that no module has at run time. */
export function classOf(project: Project, type: Type): TsSymbol | undefined {
  const [symbol, other] = intersectionParts(type).flatMap((part) => {
    const own = part.getSymbol();
    return own && own.flags & SymbolFlags.Class ? [own] : [];
  });
  if (!symbol || other || project.isStandard(symbol.declarations[0])) return undefined;
  const isAmbient = declarationsOf(symbol).some(
    (each) => !each.getSourceFile().isDeclarationFile && hasModifier(each, ModifierFlags.Ambient),
  );
  return isAmbient ? undefined : symbol;
}

/**
 * The class as a value, for a type inside the one that a builder is for. Absent for a package's class, which may have
 * state that its declaration does not show, and for one that only lists fields, as a DTO does: its module is not loaded.
 */
export function nestedClassValue({ project, namer, defaults }: Tools, type: Type): Code | undefined {
  const symbol = classOf(project, type);
  if (!symbol || declarationsOf(symbol).some((each) => each.getSourceFile().isDeclarationFile)) return undefined;
  const members = type.getProperties();
  const hasCode =
    members.some(({ flags }) => flags & (SymbolFlags.Method | SymbolFlags.Accessor)) ||
    project
      .typeOf(symbol)
      .getConstructSignatures()
      .some(({ declaration }) => declaration);
  const hasFields = members.some(({ flags }) => flags & SymbolFlags.Property);
  return hasFields && (hasCode || defaults?.of(type)) ? namer.name(symbol, "value") : undefined;
}

/** A getter's value is computed, so only an instance of its class has one. */
export function isGetter(project: Project, member: TsSymbol): boolean {
  if (!(member.flags & SymbolFlags.GetAccessor) || project.isStandard(member.declarations[0])) return false;
  return declarationsOf(member).some(
    (each) => isClassLikeDeclaration(each.parent) && !hasModifier(each, ModifierFlags.Abstract),
  );
}

/** For a getter that is only `return this.props.title`, the keys `props` and `title`. Empty for any other member. */
export function keysBehind(member: TsSymbol): string[] {
  const getter =
    member.flags & SymbolFlags.GetAccessor ? declarationsOf(member).find(isGetAccessorDeclaration) : undefined;
  const [only, other] = getter?.body && isBlock(getter.body) ? getter.body.statements : [];
  const keys: string[] = [];
  let node = only && !other && isReturnStatement(only) ? only.expression : undefined;
  for (; node && isPropertyAccessExpression(node); node = node.expression) keys.unshift(node.name.text);
  return node?.kind === SyntaxKind.ThisKeyword ? keys : [];
}
