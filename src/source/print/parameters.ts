import {
  type FunctionLikeBase,
  isArrayTypeNode,
  isIdentifier,
  isNamedTupleMember,
  isParameterDeclaration,
  isRestTypeNode,
  isTupleTypeNode,
  type Node,
  type ParameterDeclaration,
  type RestTypeNode,
} from "typescript/ast";
import { CheckFlags, ElementFlags, type Signature, type TupleType, type Type } from "typescript/sync";
import type { ParameterShape } from "../data/drafts.js";
import { parameterNames } from "../data/identifiers.js";

/** The parameters that take arguments: all but `this`. */
export function argumentDeclarations({ parameters }: FunctionLikeBase): ParameterDeclaration[] {
  const all = [...parameters];
  return all[0] && writtenName(all[0]) === "this" ? all.slice(1) : all;
}

export function shapesOfDeclarations(declarations: readonly ParameterDeclaration[]): ParameterShape[] {
  const written = declarations.map((each) => ({
    name: writtenName(each),
    mayBeOmitted: each.questionToken !== undefined || each.initializer !== undefined,
    isRest: each.dotDotDotToken !== undefined,
  }));
  return finish(written);
}

/** For a signature that the checker may have put together, whose parameters need have no declarations. */
export function shapesOfSignature(signature: Signature): ParameterShape[] {
  const symbols = signature.getParameters();
  const written = symbols.map((symbol, index) => {
    const node = symbol.valueDeclaration?.resolve();
    const declaration = node && isParameterDeclaration(node) ? node : undefined;
    return {
      name: declaration ? writtenName(declaration) : symbol.name,
      mayBeOmitted: Boolean(
        declaration?.questionToken ?? declaration?.initializer ?? symbol.checkFlags & CheckFlags.OptionalParameter,
      ),
      isRest: signature.hasRestParameter && index === symbols.length - 1,
    };
  });
  return finish(written);
}

/** Each element's label, or none if the tuple has none. */
export function tupleLabels(tuple: TupleType): string[] | undefined {
  const labels = tuple.elementFlags.map((_, index) => tuple.labeledElementDeclarations?.[index]?.resolve());
  return labels.some(Boolean) ? parameterNames(labels.map((label) => label && writtenName(label))) : undefined;
}

/** Whether the annotation of a rest parameter shows at a glance that it takes any number of arguments. */
export function isEndless(annotation: Node): boolean {
  if (!isTupleTypeNode(annotation)) return isArrayTypeNode(annotation);
  return annotation.elements.some((element) => isSpread(element) && isArrayTypeNode(element.type));
}

/** The arguments that a rest parameter of this type stands for, if their number is bounded. */
export function namesOfRest(type: Type, name: string): string[] | undefined {
  if (!type.isTupleType()) return undefined;
  const tuple = type.getTarget();
  if (tuple.elementFlags.some((flags) => flags & ElementFlags.Variable)) return undefined;
  return tupleLabels(tuple) ?? tuple.elementFlags.map((_, index) => `${name}[${index}]`);
}

/** The same from the annotation, if that is a tuple with nothing spread into it. */
export function namesOfWrittenRest(annotation: Node, name: string): string[] | undefined {
  if (!isTupleTypeNode(annotation) || annotation.elements.some(isSpread)) return undefined;
  const labels = Array.from(annotation.elements, (each) => (isNamedTupleMember(each) ? writtenName(each) : undefined));
  return labels.some(Boolean) ? parameterNames(labels) : labels.map((_, index) => `${name}[${index}]`);
}

function isSpread(element: Node): element is RestTypeNode {
  return isRestTypeNode(element) || (isNamedTupleMember(element) && element.dotDotDotToken !== undefined);
}

function writtenName(node: Node): string | undefined {
  const { name } = node as ParameterDeclaration;
  return isIdentifier(name) ? name.text : undefined;
}

function finish(written: { name: string | undefined; mayBeOmitted: boolean; isRest: boolean }[]): ParameterShape[] {
  const lastRequired = written.findLastIndex(({ mayBeOmitted, isRest }) => !mayBeOmitted && !isRest);
  const names = parameterNames(written.map(({ name }) => name));
  return written.map(({ isRest }, index) => ({
    name: names[index] as string,
    isOptional: !isRest && index > lastRequired,
    isRest,
  }));
}
