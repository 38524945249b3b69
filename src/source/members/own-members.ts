// The properties of a method, such as `native` of `fs.realpath`. A mock lists them and derives their types, since
// writing their signatures out would make a client whose every method has some several times as large.

import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { Code } from "../data/code.js";
import type { OwnMemberDraft } from "../data/drafts.js";
import { keyOf } from "../names/member-keys.js";
import { defined, memberType } from "../print/derived-types.js";
import { prefetchCallSignatures } from "../program/outline.js";
import { asCallable, hasStandardDeclaration, hasSymbolKey, isPublic } from "../program/type-facts.js";
import { overloadsOfMethod, summaryOf } from "./functions.js";
import type { Subject, Tools } from "./subject.js";

const PROMISIFY_CUSTOM = /^\[(\w+\.)?promisify\.custom\]$/;

/**
 * `code` is the function's type. Two levels reach `request.endpoint.merge`, and end `chalk.red.bold`: in the second,
 * a function that has properties is no method. The library's type `OwnExpecter` has the same rule.
 */
export function ownMembersOf(
  tools: Tools,
  subject: Subject,
  type: Type,
  code: Code,
  isLastLevel = false,
): OwnMemberDraft[] {
  const { project, namer } = tools;
  const isOfEveryFunction = (symbol: TsSymbol): boolean =>
    symbol.name === "prototype" || (symbol.name in Function.prototype && hasStandardDeclaration(project, symbol));
  const symbols = type.getProperties().filter((symbol) => isPublic(symbol) && !isOfEveryFunction(symbol));
  prefetchCallSignatures(project, symbols);
  const drafts = symbols.flatMap((symbol): OwnMemberDraft[] => {
    const key = keyOf(namer, type, symbol, true);
    const isCustom = hasSymbolKey(symbol);
    // Any other symbol would make the mock load the module that has it.
    if (!key || (isCustom && !PROMISIFY_CUSTOM.test(key.name))) return [];
    const declared = project.typeOf(symbol);
    const callable = asCallable(declared);
    const hasProperties = callable !== undefined && callable.getProperties().length > 0;
    const isMethod = callable !== undefined && !(hasProperties && isLastLevel);
    const own = memberType(code, key.keyType, hasStandardDeclaration(project, symbol));
    const present = declared.isUnionType() ? defined(own) : own;
    return [
      {
        name: isCustom ? "__promisify__" : key.name,
        type: isMethod ? present : own,
        isOptional: (symbol.flags & SymbolFlags.Optional) !== 0,
        isCustom,
        function: isMethod ? summaryOf(tools, overloadsOfMethod(project, subject, symbol, present)) : undefined,
        members: isMethod && hasProperties ? ownMembersOf(tools, subject, callable, present, true) : undefined,
      },
    ];
  });
  // A function may declare its promise form in both ways.
  return [...new Map(drafts.map((draft) => [draft.name, draft])).values()];
}
