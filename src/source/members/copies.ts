// Signatures as their authors wrote them. Most can be written so in the output file, and the checker is never asked.

import {
  type FunctionLikeBase,
  isIdentifier,
  isTypePredicateNode,
  ModifierFlags,
  type Node,
  type ParameterDeclaration,
  type TypePredicateNode,
} from "typescript/ast";
import { all, type Type } from "typescript/sync";
import { type Code, tryWriting, unwritable } from "../data/code.js";
import type { ParameterShape, PredicateDraft, SignatureDraft } from "../data/drafts.js";
import type { Copier } from "../print/copier.js";
import { argumentDeclarations } from "../print/parameters.js";
import { prefetchCallSignatures } from "../program/outline.js";
import type { MemberSymbol, Project } from "../program/project.js";
import { hasModifier, typeParametersOf } from "../program/type-facts.js";
import { prefetchParts } from "../program/type-parts.js";
import { isWorthWritingOut, type Overload, resultAnnotationOf, signatureOf } from "./overload.js";
import { copierFor, mayHideErrors, type Subject, type Tools } from "./subject.js";

/** What could be copied of one overload: all of it, some of its types, or neither. */
export interface Copy {
  whole?: SignatureDraft | undefined;
  parts?: CopiedParts | undefined;
}

export interface CopiedParts {
  /** It has the checker's type parameters in scope, so its copies go together with printed types. */
  copier: Copier;
  parameters: (Code | undefined)[];
  returnType: Code | undefined;
}

export type Copies = Map<Overload, Copy>;

/**
 * Copies what can be copied, and fetches the checker's types for the rest in a few round trips.
 * `methods` has the overloads of each method, and `others` those of the subject itself.
 */
export function copyAll(
  tools: Tools,
  subject: Subject,
  methods: Map<MemberSymbol, Overload[]>,
  others: Overload[],
): Copies {
  const { project } = tools;
  const overloads = [...others, ...[...methods.values()].flat()];
  const copies: Copies = new Map(overloads.map((each) => [each, { whole: wholeOf(tools, subject, each) }]));
  const isIncomplete = (overload: Overload): boolean => !copies.get(overload)?.whole;
  const incomplete = overloads.filter(isIncomplete);
  if (incomplete.length === 0) return copies;
  prefetchCallSignatures(
    project,
    [...methods].flatMap(([symbol, own]) => (own.some(isIncomplete) ? [symbol] : [])),
  );
  const generics = project.batch(incomplete.map(signatureOf), (signature) => signature.getTypeParameters.gen());
  project.batch(generics.flat(), (each) => all(each.getSymbol.gen(), each.getConstraint.gen(), each.getDefault.gen()));
  const writtenOut = incomplete.filter(isWorthWritingOut);
  for (const overload of writtenOut) copies.set(overload, { parts: partsOf(tools, subject, overload) });
  prefetchParts(project, [
    ...project.batch(incomplete.map(signatureOf), (signature) => signature.getReturnType.gen()),
    ...uncopiedParameterTypes(project, writtenOut, copies),
  ]);
  return copies;
}

/** As `copyAll`, for one overload. */
export function copyOne(tools: Tools, subject: Subject, overload: Overload): Copy {
  const whole = wholeOf(tools, subject, overload);
  return whole ? { whole } : { parts: partsOf(tools, subject, overload) };
}

function uncopiedParameterTypes(project: Project, overloads: Overload[], copies: Copies): Type[] {
  const isUncopied = (overload: Overload, index: number): boolean =>
    copies.get(overload)?.parts?.parameters[index] === undefined;
  const lacking = overloads.filter((overload) => overload.shapes.some((_, index) => isUncopied(overload, index)));
  project.prefetchTypes(project.batch(lacking, (overload) => signatureOf(overload).getParameters.gen()).flat());
  return lacking
    .flatMap((overload) =>
      signatureOf(overload)
        .getParameters()
        .filter((_, index) => isUncopied(overload, index)),
    )
    .map((symbol) => project.typeOf(symbol));
}

function wholeOf(tools: Tools, subject: Subject, overload: Overload): SignatureDraft | undefined {
  const { declaration, isOwn, shapes } = overload;
  if (!declaration || !isWorthWritingOut(overload)) return undefined;
  return tryWriting(() => copyWhole(copierFor(tools, subject, isOwn), declaration, shapes));
}

function partsOf(tools: Tools, subject: Subject, overload: Overload): CopiedParts | undefined {
  const { declaration, isOwn, shapes } = overload;
  if (!declaration) return undefined;
  const generics = signatureOf(overload).getTypeParameters();
  const variables = typeParametersOf(declaration).map(
    (each, index) => [each, tools.project.variableFor(generics[index] as Type)] as const,
  );
  const copier = copierFor(tools, subject, isOwn, new Map(variables));
  const written = argumentDeclarations(declaration);
  const copy = (node: Node | undefined): Code | undefined => node && copier.tryCopy(node);
  return {
    copier,
    parameters: shapes.map((shape, index) => copy(annotationOf(written[index], shape))),
    returnType: copy(resultAnnotationOf(overload)),
  };
}

function copyWhole(copier: Copier, declaration: FunctionLikeBase, shapes: ParameterShape[]): SignatureDraft {
  const annotation = declaration.type ?? unwritable();
  const written = argumentDeclarations(declaration);
  const self = written.length < declaration.parameters.length ? declaration.parameters[0] : undefined;
  const declared = typeParametersOf(declaration).map((each) => ({ each, variable: copier.declare(each) }));
  const predicate = isTypePredicateNode(annotation) ? copyPredicate(copier, annotation, written, shapes) : undefined;
  // Copy the result first: it is the likeliest to use a base's type parameter, which makes the whole copy fail.
  const returnType = predicate ? (predicate.asserts ? "void" : "boolean") : copier.copy(annotation);
  return {
    typeParameters: declared.map(({ each, variable }) => ({
      variable,
      isConst: hasModifier(each, ModifierFlags.Const),
      constraint: each.constraint && copier.copy(each.constraint),
      default: each.defaultType && copier.copy(each.defaultType),
    })),
    thisType: self && copier.copy(self.type ?? unwritable()),
    parameters: shapes.map((shape, index) => ({
      ...shape,
      type: copier.copy(annotationOf(written[index], shape) ?? unwritable()),
    })),
    returnType,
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
  const subject = isIdentifier(about) ? (shapes[index]?.name ?? unwritable()) : "this";
  return { subject, asserts: node.assertsModifier !== undefined, type: node.type && copier.copy(node.type) };
}

/** None for `a` in `(a: string = "", b: number)`, which also takes an `undefined` that its annotation lacks. */
function annotationOf(parameter: ParameterDeclaration | undefined, shape: ParameterShape): Node | undefined {
  return parameter?.initializer && !shape.isOptional ? undefined : parameter?.type;
}
