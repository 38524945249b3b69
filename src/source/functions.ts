import { type FunctionLikeBase, type Node, SyntaxKind } from "typescript/ast";
import { CheckFlags, type Signature, type Symbol as TsSymbol, type Type } from "typescript/sync";
import type { Code } from "./code.js";
import { docOf } from "./docs.js";
import { Choice, type FunctionDraft, type SignatureDraft } from "./drafts.js";
import { once } from "./memo.js";
import { argumentDeclarations, namesOfRest, shapesOfDeclarations, shapesOfSignature } from "./parameters.js";
import { declarationsOf, isJavaScript, type Project } from "./project.js";
import { copyOf, type Overload, signatureOf, spellingsOf } from "./signatures.js";
import { isWrittenIn, type Subject, type Tools } from "./subject.js";
import { asFunction, isDeclaredMethod } from "./type-facts.js";
import { agreed, type Result } from "./zero.js";

/** What is worked out for all of a subject's overloads at once, to save round trips. */
export interface Groundwork {
  /** The type of what each own overload is declared to return, in which `this` is still `this`. */
  declared: Map<Overload, Type>;
  copies: Map<Overload, SignatureDraft | undefined>;
}

export function overloadsOfMethod(project: Project, subject: Subject, member: TsSymbol, functions: Code): Overload[] {
  const signatures = once(() => (asFunction(project.typeOf(member)) ?? project.typeOf(member)).getCallSignatures());
  const declarations = declarationsOf(member);
  const common = { isConstruct: false, signatures, functions };
  if (isDeclaredMethod(member) && declarations.every(isTypeScriptMethod)) {
    const visible = declarations.filter((each) => !isImplementation(each, declarations)) as FunctionLikeBase[];
    return visible.map((declaration, index) => overloadOf(project, declaration, { ...common, index, isOwn: true }));
  }
  const isUnchanged = !(member.checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic));
  return signatures().map((signature, index) => {
    const declaration = signature.declaration?.resolve();
    const holder = declarations.find((each) => each === declaration || each === declaration?.parent);
    const isOwn = holder !== undefined && (isDeclaredMethod(member) || (isUnchanged && isWrittenIn(subject, holder)));
    return overloadOf(project, declaration, { ...common, index, isOwn });
  });
}

export function overloadsOfSubject(project: Project, subject: Subject, isConstruct: boolean): Overload[] {
  const { type, code } = subject;
  const signatures = isConstruct ? type.getConstructSignatures() : type.getCallSignatures();
  // The checker combines the signatures of a union, and the constructors of an intersection, into new ones.
  const isCombined = type.isUnionType() || (isConstruct && type.isIntersectionType());
  return signatures.map((signature, index) => {
    const declaration = isCombined ? undefined : signature.declaration?.resolve();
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

/** `methods` has the overloads of each method, and `others` those of the subject itself. */
export function layGroundwork(
  tools: Tools,
  subject: Subject,
  methods: Map<TsSymbol, Overload[]>,
  others: Overload[],
): Groundwork {
  const { project } = tools;
  const overloads = [...others, ...[...methods.values()].flat()];
  const copies = new Map(overloads.map((overload) => [overload, copyOf(tools, subject, overload)]));
  const uncopied = [...methods].filter(([, own]) => own.some((overload) => !copies.get(overload)));
  project.prefetchCallSignatures(uncopied.map(([symbol]) => symbol));
  const signatures = overloads.filter((overload) => !copies.get(overload)).map(signatureOf);
  project.batch(signatures, (signature) => signature.getReturnType.gen());
  return { declared: declaredResults(project, overloads), copies };
}

function declaredResults({ checker }: Project, overloads: Overload[]): Map<Overload, Type> {
  const own = overloads.filter(({ isOwn, declaration }) => isOwn && declaration);
  const annotated = own.filter(({ declaration }) => declaration?.type);
  const types =
    annotated.length > 0
      ? checker.getTypeAtLocation(annotated.map(({ declaration }) => declaration?.type as Node))
      : [];
  const results = new Map(annotated.map((overload, index) => [overload, types[index] as Type]));
  for (const overload of overloads.filter((each) => each.isOwn && !results.has(each))) {
    const declaration = overload.declaration ?? signatureOf(overload).declaration?.resolve();
    if (declaration) results.set(overload, checker.getSignatureFromDeclaration(declaration).getReturnType());
  }
  return results;
}

export function draftFunction(
  tools: Tools,
  subject: Subject,
  overloads: Overload[],
  { declared, copies }: Groundwork,
  doc: string[],
): FunctionDraft {
  const drafts = inResolutionOrder(overloads).map((overload) => {
    const result = declared.get(overload);
    const ownDoc = docOf(overload.declaration);
    return {
      doc: ownDoc.length > 0 || overload.index > 0 ? ownDoc : doc,
      returnsThis: result?.isTypeParameter() === true && result.isThisType === true,
      choice: new Choice(spellingsOf(tools, subject, overload, copies.get(overload))),
    };
  });
  const results = overloads.map((overload) =>
    resultOf(tools, overload, declared.get(overload), copies.get(overload) !== undefined),
  );
  return { overloads: drafts, parameterNames: longestNames(tools.project, overloads), ...agreed(results) };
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

function resultOf({ zeros }: Tools, overload: Overload, declared: Type | undefined, isCopied: boolean): Result {
  const { declaration } = overload;
  const result = declared && zeros.of(declared, declaration?.type);
  // Only a base's type parameter can turn out to have a zero value that its annotation lacks.
  const isFinal = result && (result.zero !== null || isCopied);
  return isFinal ? result : zeros.of(signatureOf(overload).getReturnType(), undefined);
}

function longestNames(project: Project, overloads: Overload[]): string[] {
  const lists = overloads.map((overload) =>
    overload.shapes.flatMap(({ name, isRest }, index) =>
      isRest ? (boundedRest(project, overload, index, name) ?? `...${name}`) : name,
    ),
  );
  const isRest = (name: string): boolean => name.startsWith("...");
  const longest = lists
    .map((list) => list.filter((name) => !isRest(name)))
    .reduce((a, b) => (b.length > a.length ? b : a), []);
  return [...longest, ...lists.flat().filter(isRest).slice(0, 1)];
}

function boundedRest(project: Project, overload: Overload, index: number, name: string): string[] | undefined {
  if (overload.declaration?.parameters.at(-1)?.type?.kind === SyntaxKind.ArrayType) return undefined;
  const parameter = signatureOf(overload).getParameters()[index];
  return parameter && namesOfRest(project.typeOf(parameter), name);
}
