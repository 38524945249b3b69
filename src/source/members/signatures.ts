import {
  type FunctionLikeBase,
  isIdentifier,
  isTypePredicateNode,
  ModifierFlags,
  type Node,
  type ParameterDeclaration,
  type TypePredicateNode,
} from "typescript/ast";
import type { Signature, Type, TypeParameter } from "typescript/sync";
import { once } from "../../shared/memo.js";
import { type Code, trySpelling, unspellable, type Variable } from "../data/code.js";
import type { ParameterShape, PredicateDraft, SignatureDraft } from "../data/drafts.js";
import type { Copier } from "../print/copier.js";
import * as derive from "../print/derived-types.js";
import { argumentDeclarations } from "../print/parameters.js";
import { draftPredicate, draftTypeParameter, parameterTypes } from "../print/print-structure.js";
import type { PrintOptions } from "../print/printer.js";
import { hasModifier, typeParametersOf } from "../program/type-facts.js";
import { copierFor, mayHideErrors, printIn, type Subject, type Tools } from "./subject.js";

/** One signature of a method, or of a callable subject. */
export interface Overload {
  /** Absent unless it says all there is to say about the signature's parameters. */
  declaration: FunctionLikeBase | undefined;
  /** `this` and the subject's type parameters mean in its declaration what they mean in the subject. */
  isOwn: boolean;
  isStandard: boolean;
  isConstruct: boolean;
  shapes: ParameterShape[];
  index: number;
  /** All the overloads as the checker has them. Most are copied, and never need to ask. */
  signatures: () => readonly Signature[];
  /** The overloads of a property that is declared with `this`, before the subject has taken its place. */
  withThis?: (() => readonly Signature[]) | undefined;
  /** The type that has all the overloads, derived from the subject: `Repo["find"]`. */
  functions: Code;
}

/** How one type of a signature can be written. Where one way does not work, the next is tried. */
const WAYS = ["copy", "print", "derive"] as const;
type Way = (typeof WAYS)[number];

/** The signature as its author wrote it, if all of that can be written here. Most can, and the checker is never asked. */
export function copyOf(tools: Tools, subject: Subject, overload: Overload): SignatureDraft | undefined {
  const { declaration, isOwn, shapes } = overload;
  if (!declaration || !isWorthSpelling(overload)) return undefined;
  return trySpelling(() => copy(copierFor(tools, subject, isOwn), declaration, shapes));
}

/** The ways to write a signature, from the most readable to the surest. */
export function* spellingsOf(
  tools: Tools,
  subject: Subject,
  overload: Overload,
  copied: SignatureDraft | undefined,
): Generator<SignatureDraft> {
  if (copied) yield copied;
  for (const first of isWorthSpelling(overload) ? WAYS.slice(copied ? 1 : 0) : []) {
    const assembled = trySpelling(() => assemble(tools, subject, overload, first));
    if (assembled) yield assembled;
  }
  yield erase(overload);
}

export function signatureOf({ signatures, index }: Overload): Signature {
  return signatures()[index] as Signature;
}

function copy(copier: Copier, declaration: FunctionLikeBase, shapes: ParameterShape[]): SignatureDraft {
  const annotation = declaration.type ?? unspellable();
  const written = argumentDeclarations(declaration);
  const self = written.length < declaration.parameters.length ? declaration.parameters[0] : undefined;
  const declared = typeParametersOf(declaration).map((each) => ({ each, variable: copier.declare(each) }));
  const predicate = isTypePredicateNode(annotation) ? copyPredicate(copier, annotation, written, shapes) : undefined;
  return {
    typeParameters: declared.map(({ each, variable }) => ({
      variable,
      isConst: hasModifier(each, ModifierFlags.Const),
      constraint: each.constraint && copier.copy(each.constraint),
      default: each.defaultType && copier.copy(each.defaultType),
    })),
    thisType: self && copier.copy(self.type ?? unspellable()),
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type: copier.copy(annotationOf(written[index], shape) ?? unspellable()),
    })),
    returnType: predicate ? (predicate.asserts ? "void" : "boolean") : copier.copy(annotation),
    predicate,
    lostTypeParameters: false,
    isRisky: mayHideErrors(copier, declaration),
  };
}

function copyPredicate(
  copier: Copier,
  node: TypePredicateNode,
  written: ParameterDeclaration[],
  shapes: ParameterShape[],
): PredicateDraft {
  const { parameterName: about } = node;
  const index = written.findIndex(({ name }) => isIdentifier(name) && isIdentifier(about) && name.text === about.text);
  const subject = isIdentifier(about) ? (shapes[index]?.name ?? unspellable()) : "this";
  return { subject, asserts: node.assertsModifier !== undefined, type: node.type && copier.copy(node.type) };
}

/** Keeps the type parameters, and writes each type on its own, in the first way from `first` on that works. */
function assemble(tools: Tools, subject: Subject, overload: Overload, first: Way): SignatureDraft {
  const { project } = tools;
  const { shapes, declaration } = overload;
  const signature = signatureOf(overload);
  const generics = signature.getTypeParameters();
  const variables = generics.map((each) => project.variableFor(each));
  const types = once(() => parameterTypes(project, signature, shapes));
  const declared = declaration ? typeParametersOf(declaration) : [];
  const copier = copierFor(
    tools,
    subject,
    overload.isOwn,
    new Map(declared.map((each, index) => [each, variables[index] as Variable])),
  );
  const copied = (node: Node | undefined): Code | undefined =>
    node && first === "copy" ? copier.tryCopy(node) : undefined;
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
  const derived = (): Code =>
    generics.length > 0 ? risking(deriveGeneric(overload, variables)) : deriveErased(overload);
  const bound = (index: number, type: Type, isDefault: boolean): Code => {
    const parameter = generics[index] as TypeParameter;
    const plain = copied(isDefault ? declared[index]?.defaultType : declared[index]?.constraint) ?? printed(type);
    if (plain !== undefined) return plain;
    const constraint = parameter.getConstraint();
    const exact =
      (type === constraint && deriveConstraint(overload, parameter, types())) ||
      printed(type, { expandsInterfaces: true });
    // A default counts only where nothing is inferred, so the constraint in its place loses far less than erasing would.
    return risking(exact ?? (isDefault ? (constraint ? bound(index, constraint, false) : "unknown") : unspellable()));
  };

  const written = declaration ? argumentDeclarations(declaration) : [];
  const self = first === "derive" ? undefined : signature.getThisParameter();
  const annotation = declaration?.type && !isTypePredicateNode(declaration.type) ? declaration.type : undefined;
  const draft = {
    typeParameters: generics.map((each, index) =>
      draftTypeParameter(project, each, (type, isDefault) => bound(index, type, isDefault)),
    ),
    thisType: self && printed(project.typeOf(self)),
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type:
        copied(annotationOf(written[index], shape)) ??
        unlessDerived(types()[index] as Type, { isOptional: shape.isOptional }) ??
        derive.parameterType(derived(), shape, index, generics.length > 0),
    })),
    returnType: copied(annotation) ?? unlessDerived(signature.getReturnType()) ?? derive.returnType(derived()),
    predicate:
      first === "derive" || annotation
        ? undefined
        : trySpelling(() => draftPredicate(project, signature, shapes, (type) => printed(type) ?? unspellable())),
  };
  // A copied type may compile in its source only through the constraint of a base's type parameter.
  return {
    ...draft,
    lostTypeParameters: false,
    isRisky:
      isRisky ||
      (declaration !== undefined &&
        (generics.length > 0 ? copier.mayBeRejected() : mayHideErrors(copier, declaration))),
  };
}

/** None for `a` in `(a: string = "", b: number)`, which also takes an `undefined` that its annotation lacks. */
function annotationOf(parameter: ParameterDeclaration | undefined, shape: ParameterShape): Node | undefined {
  return parameter?.initializer && !shape.isOptional ? undefined : parameter?.type;
}

function isGeneric(overload: Overload): boolean {
  return ((overload.declaration ?? signatureOf(overload)).typeParameters?.length ?? 0) > 0;
}

/** The standard library's types differ between versions, so they are derived, unless that would lose type parameters. */
function isWorthSpelling(overload: Overload): boolean {
  return !overload.isStandard || isGeneric(overload);
}

/** The signature derived from the target, with its type parameters given as arguments. */
function deriveGeneric(overload: Overload, variables: Variable[]): Code {
  // An older standard library may lack the member, and nothing can instantiate what is missing.
  if (overload.isStandard) return unspellable();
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
  const isUnsure = overload.isStandard && overload.shapes.some(({ isOptional }) => isOptional);
  const shapes = isUnsure ? [{ name: "args", isOptional: false, isRest: true }] : overload.shapes;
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
