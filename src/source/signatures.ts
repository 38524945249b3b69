import {
  type FunctionLikeBase,
  isIdentifier,
  isTypePredicateNode,
  ModifierFlags,
  type ParameterDeclaration,
  type TypePredicateNode,
} from "typescript/ast";
import type { Signature, Type, TypeParameter } from "typescript/sync";
import { attempt, type Code, unspellable, type Variable } from "./code.js";
import type { Copier } from "./copier.js";
import type { PredicateDraft, SignatureDraft, TypeParameterDraft } from "./drafts.js";
import { isThisParameter, type ParameterShape } from "./parameters.js";
import { draftPredicate, draftTypeParameter, parameterTypes } from "./print-structure.js";
import type { PrintOptions } from "./printer.js";
import * as reach from "./reach.js";
import { copierFor, mayHideErrors, printIn, type Subject, type Tools, typeParametersOf } from "./subject.js";
import { hasModifier } from "./type-facts.js";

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

/** The ways to write a signature, from the most readable to the surest. */
export function* spellingsOf(tools: Tools, subject: Subject, overload: Overload): Generator<SignatureDraft> {
  const { declaration, isStandard } = overload;
  // The standard library's types differ between versions. Only a generic signature loses too much through the target.
  const isGeneric = (): boolean =>
    (declaration ? declaration.typeParameters : signatureOf(overload).typeParameters) !== undefined;
  if (!isStandard || isGeneric()) {
    const copied =
      declaration && attempt(() => copy(copierFor(tools, subject, overload.isOwn), declaration, overload.shapes));
    if (copied) yield copied;
    for (const reachesAll of [false, true]) {
      const printed = attempt(() => print(tools, subject, overload, reachesAll));
      if (printed) yield printed;
    }
  }
  yield erase(overload, isGeneric());
}

export function signatureOf({ signatures, index }: Overload): Signature {
  return signatures()[index] as Signature;
}

function copy(copier: Copier, declaration: FunctionLikeBase, shapes: ParameterShape[]): SignatureDraft {
  const annotation = declaration.type ?? unspellable();
  const written = [...declaration.parameters];
  const self = written[0] && isThisParameter(written[0]) ? written.shift() : undefined;
  const declared = typeParametersOf(declaration).map((each) => ({ each, variable: copier.declare(each) }));
  const typeOf = ({ type }: ParameterDeclaration): Code => copier.copy(type ?? unspellable());
  const predicate = isTypePredicateNode(annotation) ? copyPredicate(copier, annotation, written, shapes) : undefined;
  return {
    typeParameters: declared.map(({ each, variable }) => ({
      variable,
      isConst: hasModifier(each, ModifierFlags.Const),
      constraint: each.constraint && copier.copy(each.constraint),
      default: each.defaultType && copier.copy(each.defaultType),
    })),
    thisType: self && typeOf(self),
    parameters: shapes.map((shape, index) => {
      const parameter = written[index] as ParameterDeclaration;
      // With a default value before a required parameter, it takes an `undefined` that its annotation lacks.
      return { ...shape, type: parameter.initializer && !shape.isOptional ? unspellable() : typeOf(parameter) };
    }),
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

/** Keeps the type parameters. Each type that cannot be printed, or with `reachesAll` every one, goes through the target. */
function print(tools: Tools, subject: Subject, overload: Overload, reachesAll: boolean): SignatureDraft {
  const { project, printer } = tools;
  const { shapes } = overload;
  const signature = signatureOf(overload);
  const generics = signature.getTypeParameters();
  const variables = generics.map((each) => project.variableFor(each));
  const types = parameterTypes(project, signature, shapes);
  const spell = (type: Type, options?: PrintOptions): Code | undefined =>
    printIn(tools, [...subject.variables, ...variables], type, options);
  const spellOr = (type: Type, through: (signature: Code) => Code, options?: PrintOptions): Code => {
    const code = reachesAll && !type.isTypeParameter() ? undefined : spell(type, options);
    if (code !== undefined) return code;
    printer.isRisky = true;
    return through(reachKeeping(overload, variables));
  };
  const bound = (parameter: TypeParameter, type: Type): Code => {
    const plain = spell(type);
    if (plain !== undefined) return plain;
    printer.isRisky = true;
    return (
      (type === parameter.getConstraint() && reachConstraint(overload, parameter, types)) ||
      (spell(type, { expandsInterfaces: true }) ?? unspellable())
    );
  };
  printer.isRisky = false;
  const typeParameters: TypeParameterDraft[] = generics.map((each) =>
    draftTypeParameter(project, each, (type) => bound(each, type)),
  );
  const self = signature.getThisParameter();
  const draft = {
    typeParameters,
    thisType: self && !reachesAll ? spell(project.typeOf(self)) : undefined,
    parameters: shapes.map((shape, index) => {
      const through = (code: Code): Code => reach.parameterType(code, shape, index, false);
      return { ...shape, type: spellOr(types[index] as Type, through, { isOptional: shape.isOptional }) };
    }),
    returnType: spellOr(signature.getReturnType(), reach.returnType),
    predicate: reachesAll
      ? undefined
      : attempt(() => draftPredicate(project, signature, shapes, (type) => spell(type) ?? unspellable())),
  };
  return { ...draft, lostTypeParameters: false, isRisky: printer.isRisky };
}

/** The signature by way of the target, with its type parameters given as arguments. */
function reachKeeping(overload: Overload, variables: Variable[]): Code {
  if (variables.length === 0) return reachErased(overload);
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

function erase(overload: Overload, isGeneric: boolean): SignatureDraft {
  const signature = reachErased(overload);
  return {
    typeParameters: [],
    thisType: undefined,
    parameters: overload.shapes.map((shape, index) => ({
      ...shape,
      type: reach.parameterType(signature, shape, index, overload.isStandard),
    })),
    returnType: reach.returnType(signature),
    predicate: undefined,
    lostTypeParameters: isGeneric,
    isRisky: false,
  };
}
