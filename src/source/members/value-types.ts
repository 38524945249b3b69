// The candidates of the types that are not signatures: properties, index signatures and the target's type parameters.

import { type Node, SyntaxKind } from "typescript/ast";
import { CheckFlags, type IndexInfo, SymbolFlags, type Type, TypeFlags, type TypeParameter } from "typescript/sync";
import { type Code, freeVariables, restatementsIn, tryWriting, unwritable } from "../data/code.js";
import type { HeaderDraft, TypeDraft } from "../data/drafts.js";
import { typeParameterBound } from "../print/derived-types.js";
import { draftTypeParameter, indexKey } from "../print/print-structure.js";
import { declarationsOf, isJavaScript, type MemberSymbol } from "../program/project.js";
import { hasStandardDeclaration, typeParametersOf, unionParts } from "../program/type-facts.js";
import { copierFor, isWrittenIn, mayHideErrors, printIn, type Subject, type Tools } from "./subject.js";

const ANNOTATED = [
  SyntaxKind.PropertySignature,
  SyntaxKind.PropertyDeclaration,
  SyntaxKind.Parameter,
  SyntaxKind.GetAccessor,
];
const BINDS_LOOSELY = [SyntaxKind.FunctionType, SyntaxKind.ConstructorType, SyntaxKind.ConditionalType];

/** `derived` is the property's type as `Subject["name"]`, which is always right. */
export function* propertyCandidates(
  tools: Tools,
  subject: Subject,
  member: MemberSymbol,
  derived: Code,
): Generator<TypeDraft> {
  const { project } = tools;
  if (!hasStandardDeclaration(project, member)) {
    const type = project.typeOf(member);
    const copied = tryWriting(() => copyProperty(tools, subject, member, type));
    if (copied) yield copied;
    const printed = printIn(tools, subject.variables, type);
    if (printed) yield printed;
  }
  yield { code: derived, isRisky: false };
}

function copyProperty(tools: Tools, subject: Subject, member: MemberSymbol, type: Type): TypeDraft {
  const declaration = declarationsOf(member).find(({ kind }) => ANNOTATED.includes(kind)) ?? unwritable();
  const annotation = (declaration as { type?: Node }).type ?? unwritable();
  const holder = declaration.kind === SyntaxKind.Parameter ? declaration.parent : declaration;
  const isOwn = isWrittenIn(subject, holder) && !(member.checkFlags & (CheckFlags.Mapped | CheckFlags.Synthetic));
  // A mapped type's property keeps the declaration of the one that it was made from, whatever its type has become.
  if ((!isOwn && member.flags & SymbolFlags.Transient) || isJavaScript(declaration.getSourceFile()))
    return unwritable();
  const copier = copierFor(tools, subject, isOwn);
  const code = copier.copy(annotation);
  const isRisky = mayHideErrors(copier, declaration);
  const readsUndefined =
    member.flags & SymbolFlags.Optional && unionParts(type).some(({ flags }) => flags & TypeFlags.Undefined);
  if (!readsUndefined || (/(^|\|)\s*undefined$/.test(annotation.getText()) && !BINDS_LOOSELY.includes(annotation.kind)))
    return { code, isRisky };
  return {
    code: BINDS_LOOSELY.includes(annotation.kind) ? ["(", code, ") | undefined"] : [code, " | undefined"],
    isRisky,
  };
}

export function* indexCandidates(tools: Tools, subject: Subject, index: IndexInfo): Generator<TypeDraft> {
  const keys = printIn(tools, subject.variables, index.keyType)?.code ?? "string";
  const value = printIn(tools, subject.variables, index.valueType);
  if (value) yield { ...value, code: [indexKey(index, keys), value.code] };
  yield { code: [indexKey(index, keys), subject.code, "[", keys, "]"], isRisky: false };
}

/**
 * The ways to write the constraints and defaults, in order. One that has no name in the output file is derived from the
 * target, or derived with the later parameters passed, or written out member by member. Last, every one is derived.
 */
const BOUND_WAYS = ["derive", "pass later", "expand", "derive all"] as const;

/** `generic` is the target's bare name. */
export function* headerCandidates(
  tools: Tools,
  subject: Subject,
  generic: Code,
  parameters: readonly TypeParameter[],
): Generator<HeaderDraft> {
  const copied = tryWriting(() => copyHeader(tools, subject));
  if (copied) yield copied;
  const restating = tools.restating();
  const restated: HeaderDraft =
    tryWriting(() => copyHeader(restating, subject)) ??
    printedHeaders(restating, subject, generic, parameters).next().value;
  // Deriving turns `T extends Node<T>` into `T extends Node<unknown>`, so for such a constraint a copy of the type
  // comes first. For any other, deriving is exact, and shorter.
  const isFirst = restated.typeParameters.some(
    ({ variable, constraint = "" }) =>
      freeVariables(constraint).includes(variable) && restatementsIn(constraint).length > 0,
  );
  if (isFirst) yield { ...restated, isRisky: true };
  yield* printedHeaders(tools, subject, generic, parameters);
  if (!isFirst) yield { ...restated, isRisky: true };
}

/** A default that cannot be written becomes `never`, which meets the constraint that the target still has. */
export function* unconstrainedHeaders(
  tools: Tools,
  subject: Subject,
  parameters: readonly TypeParameter[],
): Generator<HeaderDraft> {
  const printed = (type: Type): Code => printIn(tools, subject.variables, type)?.code ?? "never";
  for (const bound of [printed, (): Code => "never"]) {
    const drafts = parameters.map((each) => draftTypeParameter(tools.project, each, bound));
    yield { typeParameters: drafts.map((each) => ({ ...each, isConst: false, constraint: undefined })), isRisky: true };
  }
}

function* printedHeaders(
  tools: Tools,
  subject: Subject,
  generic: Code,
  parameters: readonly TypeParameter[],
): Generator<HeaderDraft> {
  const { project } = tools;
  for (const way of BOUND_WAYS) {
    let isRisky = way !== "derive";
    const typeParameters = parameters.map((parameter, index) => {
      const bound = (type: Type, isDefault: boolean): Code => {
        const printed =
          way === "derive all"
            ? undefined
            : printIn(tools, subject.variables, type, { expandsInterfaces: way === "expand" });
        isRisky ||= printed?.isRisky ?? true;
        if (printed) return printed.code;
        const wanted = isDefault && type !== parameter.getConstraint() ? "Default" : "Constraint";
        return typeParameterBound(generic, subject.variables, index, wanted, way === "pass later");
      };
      return { ...draftTypeParameter(project, parameter, bound), isConst: false };
    });
    yield { typeParameters, isRisky };
  }
}

function copyHeader(tools: Tools, subject: Subject): HeaderDraft {
  const [declaration, ...merged] = subject.declarations;
  if (subject.variables.length === 0) return { typeParameters: [], isRisky: false };
  // Merged declarations may each give part of the list.
  if (!declaration || merged.length > 0 || isJavaScript(declaration.getSourceFile())) return unwritable();
  const copier = copierFor(tools, subject, true);
  const typeParameters = typeParametersOf(declaration).map((each) => ({
    variable: copier.declare(each),
    isConst: false,
    constraint: each.constraint && copier.copy(each.constraint),
    default: each.defaultType && copier.copy(each.defaultType),
  }));
  return { typeParameters, isRisky: mayHideErrors(copier, declaration) };
}
