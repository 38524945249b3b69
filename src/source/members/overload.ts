import { type FunctionLikeBase, isTypePredicateNode, type Node } from "typescript/ast";
import type { Signature } from "typescript/sync";
import type { Code } from "../data/code.js";
import type { ParameterShape } from "../data/drafts.js";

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

export function signatureOf({ signatures, index }: Overload): Signature {
  return signatures()[index] as Signature;
}

/** None for a predicate, which is no type. */
export function resultAnnotationOf({ declaration }: Overload): Node | undefined {
  return declaration?.type && !isTypePredicateNode(declaration.type) ? declaration.type : undefined;
}

export function isGeneric(overload: Overload): boolean {
  return ((overload.declaration ?? signatureOf(overload)).typeParameters?.length ?? 0) > 0;
}

/** The standard library's types differ between versions, so they are derived, unless that would lose type parameters. */
export function isWorthWritingOut(overload: Overload): boolean {
  return !overload.isStandard || isGeneric(overload);
}
