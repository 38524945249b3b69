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
import { attempt, type Code, unspellable, type Variable } from "../data/code.js";
import type { PredicateDraft, SignatureDraft } from "../data/drafts.js";
import type { Copier } from "../print/copier.js";
import * as reach from "../print/derived-types.js";
import { argumentDeclarations, type ParameterShape } from "../print/parameters.js";
import { draftPredicate, draftTypeParameter, parameterTypes } from "../print/print-structure.js";
import type { PrintOptions } from "../print/printer.js";
import { hasModifier, typeParametersOf } from "../program/type-facts.js";
import { copierFor, mayHideErrors, printIn, type Subject, type Tools } from "./subject.js";

/** One signature of a method, or of a callable subject. */
export interface Overload {
  /** Absent unless it says all there is to say about the signature's parameters. */
  declaration: FunctionLikeBase | undefined;
  /** As in `copierFor`. */
  isOwn: boolean;
  isStandard: boolean;
  isConstruct: boolean;
  shapes: ParameterShape[];
  index: number;
  /** All the overloads as the checker has them. Most are copied, and never need to ask. */
  signatures: () => readonly Signature[];
  /** The type that has them all, by way of the subject. */
  functions: Code;
}

/** How one type of a signature can be written. Where one way does not work, the next is tried. */
const METHODS = ["copy", "print", "reach"] as const;
type Method = (typeof METHODS)[number];

/** The signature as its author wrote it, if all of that can be written here. Most can, and the checker is never asked. */
export function copyOf(tools: Tools, subject: Subject, overload: Overload): SignatureDraft | undefined {
  const { declaration, isOwn, shapes } = overload;
  if (!declaration || !isWorthSpelling(overload)) return undefined;
  return attempt(() => copy(copierFor(tools, subject, isOwn), declaration, shapes));
}

/** The ways to write a signature, from the most readable to the surest. */
export function* spellingsOf(
  tools: Tools,
  subject: Subject,
  overload: Overload,
  copied: SignatureDraft | undefined,
): Generator<SignatureDraft> {
  if (copied) yield copied;
  for (const first of isWorthSpelling(overload) ? METHODS.slice(copied ? 1 : 0) : []) {
    const assembled = attempt(() => assemble(tools, subject, overload, first));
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
function assemble(tools: Tools, subject: Subject, overload: Overload, first: Method): SignatureDraft {
  const { project, printer } = tools;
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
    node && first === "copy" ? attempt(() => copier.copy(node)) : undefined;
  const printed = (type: Type, options?: PrintOptions): Code | undefined =>
    printIn(tools, [...subject.variables, ...variables], type, options);
  const unlessReached = (type: Type, options?: PrintOptions): Code | undefined =>
    first === "reach" && !type.isTypeParameter() ? undefined : printed(type, options);
  const risking = (code: Code): Code => {
    printer.isRisky = true;
    return code;
  };
  const reached = (): Code =>
    generics.length > 0 ? risking(reachKeeping(overload, variables)) : reachErased(overload);
  const bound = (index: number, type: Type, isDefault: boolean): Code => {
    const parameter = generics[index] as TypeParameter;
    const plain = copied(isDefault ? declared[index]?.defaultType : declared[index]?.constraint) ?? printed(type);
    if (plain !== undefined) return plain;
    const constraint = parameter.getConstraint();
    const exact =
      (type === constraint && reachConstraint(overload, parameter, types())) ||
      printed(type, { expandsInterfaces: true });
    // A default counts only where nothing is inferred, so the constraint in its place loses far less than erasing would.
    return risking(exact ?? (isDefault ? (constraint ? bound(index, constraint, false) : "unknown") : unspellable()));
  };

  printer.isRisky = false;
  const written = declaration ? argumentDeclarations(declaration) : [];
  const self = first === "reach" ? undefined : signature.getThisParameter();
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
        unlessReached(types()[index] as Type, { isOptional: shape.isOptional }) ??
        reach.parameterType(reached(), shape, index, generics.length > 0),
    })),
    returnType: copied(annotation) ?? unlessReached(signature.getReturnType()) ?? reach.returnType(reached()),
    predicate:
      first === "reach" || annotation
        ? undefined
        : attempt(() => draftPredicate(project, signature, shapes, (type) => printed(type) ?? unspellable())),
  };
  // A base's type parameter may have lent a copied type the constraint that it needs.
  return {
    ...draft,
    lostTypeParameters: false,
    isRisky:
      printer.isRisky ||
      (declaration !== undefined &&
        (generics.length > 0 ? copier.mayBeRejected() : mayHideErrors(copier, declaration))),
  };
}

/** With a default value before a required parameter, it takes an `undefined` that its annotation lacks. */
function annotationOf(parameter: ParameterDeclaration | undefined, shape: ParameterShape): Node | undefined {
  return parameter?.initializer && !shape.isOptional ? undefined : parameter?.type;
}

function isGeneric(overload: Overload): boolean {
  return ((overload.declaration ?? signatureOf(overload)).typeParameters?.length ?? 0) > 0;
}

/** The standard library's types differ between versions, so they go through the target, unless that would erase them. */
function isWorthSpelling(overload: Overload): boolean {
  return !overload.isStandard || isGeneric(overload);
}

/** The signature by way of the target, with its type parameters given as arguments. */
function reachKeeping(overload: Overload, variables: Variable[]): Code {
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
  return reach.overloadType(reach.instantiated(overload.functions, variables), later, overload.isConstruct);
}

/** The signature by way of the target, where each type parameter reads as its constraint. */
function reachErased({ functions, signatures, index, isConstruct }: Overload): Code {
  return reach.overloadType(functions, signatures().length - index - 1, isConstruct);
}

/** A parameter whose type is just the type parameter reads as its constraint, unless that mentions another one. */
function reachConstraint(overload: Overload, parameter: TypeParameter, types: Type[]): Code | undefined {
  const index = types.indexOf(parameter);
  const shape = overload.shapes[index];
  const isAlone = signatureOf(overload).getTypeParameters().length === 1;
  return shape && isAlone && !overload.isStandard
    ? reach.parameterType(reachErased(overload), shape, index, false)
    : undefined;
}

function erase(overload: Overload): SignatureDraft {
  const signature = reachErased(overload);
  // Which parameters are optional differs between versions of the standard library, too.
  const isUnsure = overload.isStandard && overload.shapes.some(({ isOptional }) => isOptional);
  const shapes = isUnsure ? [{ name: "args", isOptional: false, isRest: true }] : overload.shapes;
  return {
    typeParameters: [],
    thisType: undefined,
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type: reach.parameterType(signature, shape, index, overload.isStandard),
    })),
    returnType: reach.returnType(signature),
    predicate: undefined,
    lostTypeParameters: isGeneric(overload),
    isRisky: false,
  };
}
