// The values of a data type as a graph, which has a cycle where the type is recursive.

import type { ShapeKind } from "../../model/template-model.js";
import type { Code } from "./code.js";

export interface ShapeDraft {
  readonly kind: Exclude<ShapeKind, "named">;
  /** What to call it, if it gets a name. */
  readonly name: string;
  readonly values: readonly Code[];
  readonly parts: readonly PartDraft[];
  /** False where the compiler would not take what is made from the shape for the type: a brand, say. */
  readonly isChecked: boolean;
  /** For the target's own shape, as in the model. */
  readonly hidesFields?: boolean;
}

export interface PartDraft {
  /** Only a field has these two. */
  readonly name?: string;
  readonly key?: Code;
  readonly shape: ShapeDraft;
  readonly isOptional?: boolean;
  readonly isRest?: boolean;
  /** This use of the shape may not compile, as for a field whose type differs between versions of TypeScript. */
  readonly isUnchecked?: boolean;
}

export function shapeOfKind(kind: ShapeDraft["kind"], rest: Partial<ShapeDraft> = {}): ShapeDraft {
  return { kind, name: "", values: [], parts: [], isChecked: true, ...rest };
}
