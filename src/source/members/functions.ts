import { type FunctionLikeBase, isTypeReferenceNode, type Node, SyntaxKind } from "typescript/ast";
import { CheckFlags, type Signature, SymbolFlags, type Type } from "typescript/sync";
import { once } from "../../shared/memo.js";
import { Choice } from "../data/choice.js";
import type { Code } from "../data/code.js";
import type { FunctionDraft, FunctionSummary } from "../data/drafts.js";
import type { WrittenNames } from "../names/written-names.js";
import {
  argumentDeclarations,
  isEndless,
  namesOfRest,
  namesOfWrittenRest,
  shapesOfDeclarations,
  shapesOfSignature,
} from "../print/parameters.js";
import { outlineOf } from "../program/outline.js";
import { declarationsOf, isJavaScript, type MemberSymbol, type Project } from "../program/project.js";
import { asCallable, isDeclaredMethod, typeParametersOf } from "../program/type-facts.js";
import type { Copies } from "./copies.js";
import { defaultFor } from "./default-results.js";
import { docOf } from "./docs.js";
import { type Overload, signatureOf } from "./overload.js";
import { returnsOwnType } from "./own-type.js";
import { candidatesOf } from "./signatures.js";
import { isWrittenIn, type Subject, type Tools } from "./subject.js";
import { agreed, type Result } from "./zero.js";

/** The checker's type may lack these, as the mocked type stands for `this`, and `null` needs `strictNullChecks`. */
const NEVER_BY_DEFAULT: Result["zero"][] = ["void", "undefined", "null", "this"];

export function overloadsOfMethod(
  project: Project,
  subject: Subject,
  member: MemberSymbol,
  functions: Code,
): Overload[] {
  const signatures = once(() => {
    const type = project.typeOf(member);
    return ((type.isUnionType() && asCallable(type)) || type).getCallSignatures();
  });
  const declarations = declarationsOf(member);
  const common = { isConstruct: false, signatures, functions };
  if (isDeclaredMethod(member) && declarations.every(isTypeScriptMethod)) {
    const visible = declarations.filter((each) => !isImplementation(each, declarations)) as FunctionLikeBase[];
    return visible.map((declaration, index) => overloadOf(project, declaration, { ...common, index, isOwn: true }));
  }
  const isUnchanged = !(member.checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic));
  const property = isUnchanged ? declarations.find(mayHoldThis) : undefined;
  const withThis = property && once(() => declaredSignatures(project, property));
  return signatures().map((signature, index) => {
    const declaration = declarationOf(signature);
    const holder = declarations.find((each) => each === declaration || each === declaration?.parent);
    const isOwn = holder !== undefined && (isDeclaredMethod(member) || (isUnchanged && isWrittenIn(subject, holder)));
    return overloadOf(project, declaration, { ...common, index, isOwn, withThis });
  });
}

/**
 * Whether the property's type may mention `this`, as that of `json: Send<Body, this>` does, and an inferred one may.
 */
function mayHoldThis(declaration: Node): boolean {
  const annotation = (declaration as { type?: Node }).type;
  return annotation ? /\bthis\b/.test(annotation.getText()) : declaration.kind === SyntaxKind.PropertyDeclaration;
}

function declaredSignatures(project: Project, property: Node): readonly Signature[] {
  const symbol = project.checker.getSymbolOfNode(property);
  return (symbol && asCallable(project.typeOf(symbol))?.getCallSignatures()) ?? [];
}

export function overloadsOfSubject(project: Project, subject: Subject, isConstruct: boolean): Overload[] {
  const { type, code } = subject;
  const signatures = outlineOf(type)[isConstruct ? "constructs" : "calls"];
  // The checker combines the signatures of a union, and the constructors of an intersection, into new ones.
  const isCombined = type.isUnionType() || (isConstruct && type.isIntersectionType());
  return signatures.map((signature, index) => {
    const declaration = isCombined ? undefined : declarationOf(signature);
    const isOwn = declaration !== undefined && isWrittenIn(subject, declaration);
    return overloadOf(project, declaration, {
      isConstruct,
      signatures: (): readonly Signature[] => signatures,
      functions: code,
      index,
      isOwn,
    });
  });
}

export function draftFunction(
  tools: Tools,
  subject: Subject,
  overloads: Overload[],
  copies: Copies,
  doc: string[],
): FunctionDraft {
  const isCopied = (overload: Overload): boolean => copies.get(overload)?.whole !== undefined;
  const returningThis = overloads.filter((overload) => returnsThis(tools.project, overload));
  const drafts = inResolutionOrder(overloads).map((overload) => {
    const ownDoc = docOf(overload.declaration);
    return {
      doc: ownDoc.length > 0 || overload.index > 0 ? ownDoc : doc,
      returnsThis: returningThis.includes(overload),
      choice: Choice.among(candidatesOf(tools, subject, overload, copies.get(overload) ?? {})),
    };
  });
  const results = overloads.map((overload) =>
    resultOf(tools, overload, isCopied(overload), returningThis.includes(overload)),
  );
  const { zero, isAsync } = agreed(results);
  const givesMock = (overload: Overload, index: number): boolean =>
    !overload.isConstruct &&
    results[index]?.isAsync === isAsync &&
    (results[index].zero === "this" ||
      (results[index].zero === null && returnsOwnType(tools, subject, overload, isCopied(overload))));
  return {
    overloads: drafts,
    parameterNames: longestNames(tools.project, overloads),
    zero,
    isAsync,
    returnsOwnType: zero === null && overloads.every(givesMock),
    default: results.some(({ zero }) => NEVER_BY_DEFAULT.includes(zero))
      ? undefined
      : defaultFor(tools, subject, () => overloads.map((each) => signatureOf(each).getReturnType())),
  };
}

/** What a table says of a function whose signatures are not written out. */
export function summaryOf(tools: Tools, overloads: Overload[]): FunctionSummary {
  const { project } = tools;
  const results = overloads.map((overload) => resultOf(tools, overload, false, returnsThis(project, overload)));
  const { zero, isAsync } = agreed(results);
  return { parameterNames: longestNames(project, overloads), zero, isAsync };
}

function overloadOf(
  project: Project,
  node: Node | undefined,
  rest: Omit<Overload, "declaration" | "isStandard" | "shapes">,
): Overload {
  // In JavaScript the types are in comments, and a body that reads `arguments` adds a parameter.
  const declaration =
    node && "parameters" in node && !isJavaScript(node.getSourceFile()) ? (node as FunctionLikeBase) : undefined;
  const written = declaration && argumentDeclarations(declaration);
  const shapes = written
    ? shapesOfDeclarations(written)
    : shapesOfSignature(rest.signatures()[rest.index] as Signature);
  return { ...rest, declaration, isStandard: project.isStandard(node), shapes };
}

/** Absent where an expression has given the signature its type arguments, or new type parameters. */
function declarationOf(signature: Signature): Node | undefined {
  const declaration = signature.declaration?.resolve();
  const isSame = declaration && typeParametersOf(declaration).length === (signature.typeParameters?.length ?? 0);
  return isSame ? declaration : undefined;
}

function isTypeScriptMethod(node: Node): boolean {
  return (
    (node.kind === SyntaxKind.MethodSignature || node.kind === SyntaxKind.MethodDeclaration) &&
    !isJavaScript(node.getSourceFile())
  );
}

function isImplementation(node: Node, all: Node[]): boolean {
  const previous = all[all.indexOf(node) - 1];
  return previous?.parent === node.parent && (node as { body?: Node }).body !== undefined;
}

/** A call tries a later declaration of an interface before an earlier one. The mock has them all in one. */
function inResolutionOrder(overloads: Overload[]): Overload[] {
  if (overloads.length === 1) return overloads;
  const holders = [...new Set(overloads.map(({ declaration }) => declaration?.parent))];
  const names = new Set(holders.map((holder) => (holder as { name?: { text?: string } } | undefined)?.name?.text));
  const isMerged = names.size === 1 && !names.has(undefined) && overloads.every(({ isOwn }) => isOwn);
  return isMerged
    ? holders.reverse().flatMap((holder) => overloads.filter(({ declaration }) => declaration?.parent === holder))
    : overloads;
}

/** Reads the declaration, since the checker's signature has the mocked type in the place of `this`. */
function returnsThis({ checker }: Project, overload: Overload): boolean {
  if (isThisType(overload.withThis?.()[overload.index]?.getReturnType())) return true;
  if (!overload.isOwn) return false;
  const annotation = overload.declaration?.type;
  if (annotation) return annotation.kind === SyntaxKind.ThisType;
  const declaration = overload.declaration ?? signatureOf(overload).declaration?.resolve();
  return isThisType(declaration && checker.getSignatureFromDeclaration(declaration).getReturnType());
}

function isThisType(type: Type | undefined): boolean {
  return type?.isTypeParameter() === true && type.isThisType === true;
}

function resultOf({ zeros, names }: Tools, overload: Overload, isCopied: boolean, isThis: boolean): Result {
  const annotation = isCopied || overload.isOwn ? overload.declaration?.type : undefined;
  const written = annotation && (isCopied || saysMore(names, annotation)) ? zeros.ofAnnotation(annotation) : undefined;
  if (written && (written.zero !== null || isCopied)) return written;
  const declared = overload.withThis?.()[overload.index];
  const beforeSubject = declared && zeros.ofType(declared.getReturnType());
  if (beforeSubject?.zero === "this") return beforeSubject;
  return isThis ? { zero: "this", isAsync: false } : zeros.ofType(signatureOf(overload).getReturnType());
}

/**
 * Whether the annotation tells more than the checker's type, which has lost `this`, and without `strictNullChecks` also
 * `undefined` and `null`.
 */
function saysMore(names: WrittenNames, annotation: Node): boolean {
  const text = annotation.getText();
  if (/\bthis\b/.test(text)) return true;
  if (!/\b(undefined|null)\b/.test(text)) return false;
  // Only the checker can tell what an alias makes of them.
  const named = isTypeReferenceNode(annotation) ? names.symbolOf(annotation.typeName, SymbolFlags.Type) : undefined;
  return !named || !(named.flags & SymbolFlags.TypeAlias);
}

function longestNames(project: Project, overloads: Overload[]): string[] {
  const lists = overloads.map((overload) =>
    overload.shapes.flatMap(({ name, isRest }, index) =>
      isRest ? (boundedRest(project, overload, index, name) ?? `...${name}`) : name,
    ),
  );
  const isRest = (name: string): boolean => name.startsWith("...");
  if (lists.length === 1) return lists[0] as string[];
  const longest = lists
    .map((list) => list.filter((name) => !isRest(name)))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  return [...longest, ...lists.flat().filter(isRest).slice(0, 1)];
}

function boundedRest(project: Project, overload: Overload, index: number, name: string): string[] | undefined {
  const annotation = overload.declaration?.parameters.at(-1)?.type;
  if (annotation && isEndless(annotation)) return undefined;
  const written = annotation && namesOfWrittenRest(annotation, name);
  if (written) return written;
  const parameter = signatureOf(overload).getParameters()[index];
  return parameter && namesOfRest(project.typeOf(parameter), name);
}
