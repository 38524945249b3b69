import { ModifierFlags, type Node, SyntaxKind } from "typescript/ast";
import { CheckFlags, SymbolFlags, type Type } from "typescript/sync";
import { Choice } from "../data/choice.js";
import type { Code } from "../data/code.js";
import type { MemberDraft, MemberKey, MockDraft } from "../data/drafts.js";
import { keyOf } from "../names/member-keys.js";
import { defined, memberType } from "../print/derived-types.js";
import { outlineOf, prefetchCallSignatures } from "../program/outline.js";
import { declarationsOf, type MemberSymbol } from "../program/project.js";
import {
  asCallable,
  hasModifier,
  hasStandardDeclaration,
  isDeclaredMethod,
  isPlainMethod,
  isPublic,
} from "../program/type-facts.js";
import { checkedKeys } from "./checked-keys.js";
import { copyAll } from "./copies.js";
import { defaultFor } from "./default-results.js";
import { firstDocOf } from "./docs.js";
import { draftFunction, overloadsOfMethod, overloadsOfSubject } from "./functions.js";
import { findLazyBuilders } from "./lazy-builders.js";
import { ownMembersOf } from "./own-members.js";
import type { Subject, Tools } from "./subject.js";
import { indexCandidates, propertyCandidates } from "./value-types.js";

/** A public member that generated code can name. */
export interface Member extends MemberKey {
  symbol: MemberSymbol;
  /** It is a function and nothing else. */
  isMethod: boolean;
  /** Its type less `undefined`, if that is a function that has properties. */
  callable: Type | undefined;
}

export type Body = Pick<
  MockDraft,
  "keysType" | "keysArguments" | "members" | "privateNames" | "call" | "construct" | "indexSignatures" | "lazy"
>;

export function membersOf({ project, namer }: Tools, subject: Subject): Member[] {
  const symbols = outlineOf(subject.type).members.filter(isPublic);
  prefetchCallSignatures(
    project,
    symbols.filter((symbol) => !isDeclaredMethod(symbol)),
  );
  return symbols.flatMap((symbol) => {
    const isCalled = isPlainMethod(project, symbol);
    const callable = isCalled ? undefined : asCallable(project.typeOf(symbol));
    const key = keyOf(namer, subject.type, symbol, isCalled);
    return key ? [{ ...key, symbol, isMethod: isCalled, callable }] : [];
  });
}

/** Describes the selected members in full, and the others by name. */
export function draftBody(
  tools: Tools,
  subject: Subject,
  members: Member[],
  isSelected: (member: Member) => boolean,
  nested: ReadonlyMap<Member, MockDraft>,
): Body {
  const { project } = tools;
  const typeOf = ({ symbol, keyType }: Member): Code =>
    memberType(subject.code, keyType, hasStandardDeclaration(project, symbol));
  // A nested mock has the function's signatures itself.
  const callableOf = (member: Member): Type | undefined => (nested.has(member) ? undefined : member.callable);
  const methods = members.filter((member) => (member.isMethod || callableOf(member)) && isSelected(member));
  const functionTypeOf = (member: Member): Code => {
    const isRequiredMethod = isDeclaredMethod(member.symbol) && !(member.symbol.flags & SymbolFlags.Optional);
    return !isRequiredMethod && project.typeOf(member.symbol).isUnionType() ? defined(typeOf(member)) : typeOf(member);
  };
  const overloads = new Map(
    methods.map((member) => [
      member.symbol,
      overloadsOfMethod(project, subject, member.symbol, functionTypeOf(member)),
    ]),
  );
  const [calls, constructs] = [overloadsOfSubject(project, subject, false), overloadsOfSubject(project, subject, true)];
  const copies = copyAll(tools, subject, overloads, [...calls, ...constructs]);
  const outline = outlineOf(subject.type);
  const hidden = outline.members.filter((symbol) => !isPublic(symbol));
  const lacksSymbols = members.length + hidden.length < outline.members.length;
  const checked = checkedKeys(
    tools,
    subject,
    members.map(({ symbol }) => symbol),
    lacksSymbols,
  );

  const draftMember = (member: Member): MemberDraft => {
    const { symbol, name, key, keyValue, keyType } = member;
    const doc = isSelected(member) ? firstDocOf(declarationsOf(symbol)) : [];
    const own = overloads.get(symbol);
    const callable = callableOf(member);
    const candidates = member.isMethod
      ? [{ code: typeOf(member), isRisky: false }].values()
      : propertyCandidates(tools, subject, symbol, typeOf(member));
    const isOptional = (symbol.flags & SymbolFlags.Optional) !== 0;
    const isPlainProperty = !member.isMethod && !callable && !isOptional && isSelected(member) && !nested.has(member);
    return {
      name,
      key,
      keyValue,
      keyType,
      doc,
      type: isSelected(member) ? Choice.among(candidates) : undefined,
      function: own && draftFunction(tools, subject, own, copies, doc),
      isMethod: member.isMethod,
      withProperties: callable && {
        type: typeOf(member),
        members: own ? ownMembersOf(tools, subject, callable, functionTypeOf(member)) : [],
      },
      isOptional,
      isReadonly: isReadonly(symbol),
      mayBeUndefined: own !== undefined && !isDeclaredMethod(symbol) && project.typeOf(symbol).isUnionType(),
      isStandard: symbol.declarations.length > 0 && symbol.declarations.every((each) => project.isStandard(each)),
      isChecked: checked.has(symbol),
      holdsThis: holdsThis(subject, symbol),
      needsWholeType: false,
      nested: nested.get(member),
      default: isPlainProperty ? defaultFor(tools, subject, () => [project.typeOf(symbol)]) : undefined,
    };
  };
  return {
    keysType: checked.code,
    // `keyof never` is every key, so a table that is held to it would compile and report nothing.
    keysArguments: subject.type.isIntersectionType() && checked.code !== "never" ? "constraints" : "never",
    members: members.map(draftMember),
    lazy: findLazyBuilders(tools, { members: members.filter(isSelected), overloads, calls, constructs }),
    privateNames: hidden.flatMap(({ name, escapedName }) => (/^__[#@]/.test(escapedName) ? [] : name)),
    call: calls.length > 0 ? draftFunction(tools, subject, calls, copies, []) : undefined,
    construct: constructs.length > 0 ? draftFunction(tools, subject, constructs, copies, []) : undefined,
    indexSignatures: outline.indexes.map((index) => Choice.among(indexCandidates(tools, subject, index))),
  };
}

/**
 * Whether a property that mentions `this` could stop the mock from being assignable to its target. A method cannot,
 * since its parameters are bivariant. The compiler compares every property if the target is an intersection, and the
 * optional ones if the type arguments differ.
 */
function holdsThis({ type, variables }: Subject, symbol: MemberSymbol): boolean {
  const isCompared = type.isIntersectionType() || (variables.length > 0 && symbol.flags & SymbolFlags.Optional);
  const mentionsThis = (node: Node): boolean => node.kind === SyntaxKind.ThisType || !!node.forEachChild(mentionsThis);
  return !!isCompared && !(symbol.flags & SymbolFlags.Method) && declarationsOf(symbol).some(mentionsThis);
}

function isReadonly(symbol: MemberSymbol): boolean {
  if (symbol.checkFlags & (CheckFlags.Readonly | CheckFlags.Mapped | CheckFlags.Synthetic))
    return (symbol.checkFlags & CheckFlags.Readonly) !== 0;
  if (symbol.flags & SymbolFlags.Accessor) return !(symbol.flags & SymbolFlags.SetAccessor);
  return (
    !(symbol.flags & SymbolFlags.Method) &&
    declarationsOf(symbol).some((each) => hasModifier(each, ModifierFlags.Readonly))
  );
}
