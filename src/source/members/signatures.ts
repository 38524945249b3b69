import type { Node } from "typescript/ast";
import type { Signature, Type, TypeParameter } from "typescript/sync";
import { once } from "../../shared/memo.js";
import { type Code, restatementsIn, tryWriting, unwritable, type Variable } from "../data/code.js";
import type { SignatureDraft } from "../data/drafts.js";
import { signatureCode } from "../data/signature-code.js";
import * as derive from "../print/derived-types.js";
import { draftPredicate, draftTypeParameter, parameterTypes } from "../print/print-structure.js";
import type { PrintOptions } from "../print/printer.js";
import { typeParametersOf } from "../program/type-facts.js";
import { type CopiedParts, type Copy, copyOne } from "./copies.js";
import { isGeneric, isWorthWritingOut, type Overload, resultAnnotationOf, signatureOf } from "./overload.js";
import { mayHideErrors, printIn, type Subject, type Tools } from "./subject.js";

/** How one type of a signature can be written: as copied, or else printed, or else derived. */
type Way = CopiedParts | "print" | "derive";

interface Assembled extends SignatureDraft {
  /** One of its types is derived from the target by giving that the signature's type parameters. */
  instantiates?: boolean;
}

/** The candidates for a signature, from the most readable to the likeliest to compile. */
export function* candidatesOf(
  tools: Tools,
  subject: Subject,
  overload: Overload,
  copy: Copy,
): Generator<SignatureDraft> {
  // Giving type arguments to an overloaded function mostly fails, and slowly, since they must suit every overload that
  // takes as many. So those candidates are tried last.
  const unlikely: SignatureDraft[] = [];
  for (const draft of exactCandidates(tools, subject, overload, copy)) {
    if (draft.instantiates && overload.signatures().length > 1) unlikely.push(draft);
    else yield draft;
  }
  yield* unlikely;
  yield erase(overload);
}

/** Copies of unexported types make the file longer, so they serve only to keep type parameters. */
function* exactCandidates(tools: Tools, subject: Subject, overload: Overload, copy: Copy): Generator<Assembled> {
  yield* candidatesWith(tools, subject, overload, copy);
  if (!isGeneric(overload) || overload.isStandard) return;
  const restating = tools.restating();
  for (const draft of candidatesWith(restating, subject, overload, copyOne(restating, subject, overload))) {
    if (restatementsIn(signatureCode(draft, ": ")).length > 0) yield { ...draft, isRisky: true };
  }
}

function* candidatesWith(
  tools: Tools,
  subject: Subject,
  overload: Overload,
  { whole, parts }: Copy,
): Generator<Assembled> {
  if (whole) yield whole;
  const ways: Way[] = parts ? [parts, "print", "derive"] : ["print", "derive"];
  for (const first of isWorthWritingOut(overload) ? ways : []) {
    const assembled = tryWriting(() => assemble(tools, subject, overload, first));
    if (assembled) yield assembled;
  }
}

/** Keeps the type parameters, and writes each type on its own, in the first way from `first` on that works. */
function assemble(tools: Tools, subject: Subject, overload: Overload, first: Way): Assembled {
  const { project } = tools;
  const { shapes, declaration } = overload;
  const signature = signatureOf(overload);
  const generics = signature.getTypeParameters();
  const variables = generics.map((each) => project.variableFor(each));
  const types = once(() => parameterTypes(project, signature, shapes));
  const declared = declaration ? typeParametersOf(declaration) : [];
  const parts = typeof first === "string" ? undefined : first;
  const copied = (node: Node | undefined): Code | undefined => node && parts?.copier.tryCopy(node);
  let isRisky = false;
  const printed = (type: Type, options?: PrintOptions): Code | undefined => {
    const draft = printIn(tools, [...subject.variables, ...variables], type, options);
    if (draft?.isRisky) isRisky = true;
    return draft?.code;
  };
  const unlessDerived = (type: Type, options?: PrintOptions): Code | undefined =>
    first === "derive" && !type.isTypeParameter() ? undefined : printed(type, options);
  const risking = (code: Code): Code => {
    isRisky = true;
    return code;
  };
  let instantiates = false;
  const derived = (): Code => {
    instantiates = generics.length > 0;
    return instantiates ? risking(deriveGeneric(overload, variables)) : deriveErased(overload);
  };
  const bound = (index: number, type: Type, isDefault: boolean): Code => {
    const parameter = generics[index] as TypeParameter;
    const plain = copied(isDefault ? declared[index]?.defaultType : declared[index]?.constraint) ?? printed(type);
    if (plain !== undefined) return plain;
    const constraint = parameter.getConstraint();
    const exact =
      (type === constraint && deriveConstraint(overload, parameter, types())) ||
      printed(type, { expandsInterfaces: true });
    // A default counts only where nothing is inferred, so the constraint in its place loses far less than erasing would.
    return risking(exact ?? (isDefault ? (constraint ? bound(index, constraint, false) : "unknown") : unwritable()));
  };

  const self = first === "derive" ? undefined : signature.getThisParameter();
  const draft = {
    typeParameters: generics.map((each, index) =>
      draftTypeParameter(project, each, (type, isDefault) => bound(index, type, isDefault)),
    ),
    thisType: self && printed(project.typeOf(self)),
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type:
        parts?.parameters[index] ??
        unlessDerived(types()[index] as Type, { isOptional: shape.isOptional }) ??
        derive.parameterType(derived(), shape, index, generics.length > 0),
    })),
    returnType: parts?.returnType ?? unlessDerived(signature.getReturnType()) ?? derive.returnType(derived()),
    predicate:
      first === "derive" || resultAnnotationOf(overload)
        ? undefined
        : tryWriting(() => draftPredicate(project, signature, shapes, (type) => printed(type) ?? unwritable())),
  };
  // A copied type may compile in its source only through the constraint of a base's type parameter.
  return {
    ...draft,
    instantiates,
    lostTypeParameters: false,
    isRisky:
      isRisky ||
      (declaration !== undefined &&
        parts !== undefined &&
        (generics.length > 0 ? parts.copier.mayBeRejected() : mayHideErrors(parts.copier, declaration))),
  };
}

/** The signature derived from the target, with its type parameters given as arguments. */
function deriveGeneric(overload: Overload, variables: Variable[]): Code {
  // An older standard library may lack the member, and nothing can instantiate what is missing.
  if (overload.isStandard) return unwritable();
  const takesThem = (signature: Signature): boolean => {
    const parameters = signature.getTypeParameters();
    return (
      parameters.length >= variables.length && parameters.slice(variables.length).every((each) => each.getDefault())
    );
  };
  const later = overload
    .signatures()
    .slice(overload.index + 1)
    .filter(takesThem).length;
  return derive.overloadType(derive.instantiated(overload.functions, variables), later, overload.isConstruct);
}

/** The signature derived from the target, where each type parameter reads as its constraint. */
function deriveErased({ functions, signatures, index, isConstruct }: Overload): Code {
  return derive.overloadType(functions, signatures().length - index - 1, isConstruct);
}

/** A parameter whose type is just the type parameter reads as its constraint, unless that mentions another one. */
function deriveConstraint(overload: Overload, parameter: TypeParameter, types: Type[]): Code | undefined {
  const index = types.indexOf(parameter);
  const shape = overload.shapes[index];
  const isAlone = signatureOf(overload).getTypeParameters().length === 1;
  return shape && isAlone && !overload.isStandard
    ? derive.parameterType(deriveErased(overload), shape, index, false)
    : undefined;
}

function erase(overload: Overload): SignatureDraft {
  const signature = deriveErased(overload);
  // Which parameters are optional differs between versions of the standard library, too.
  const mayDiffer = overload.isStandard && overload.shapes.some(({ isOptional }) => isOptional);
  const shapes = mayDiffer ? [{ name: "args", isOptional: false, isRest: true }] : overload.shapes;
  return {
    typeParameters: [],
    thisType: undefined,
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type: derive.parameterType(signature, shape, index, overload.isStandard),
    })),
    returnType: derive.returnType(signature),
    predicate: undefined,
    lostTypeParameters: isGeneric(overload),
    isRisky: false,
  };
}
