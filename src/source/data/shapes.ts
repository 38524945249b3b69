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
  /** A private or protected field. */
  readonly isHidden?: boolean;
  /** As in the model. */
  readonly behind?: readonly string[];
}

/** The type that a builder is for. */
export interface RootDraft {
  readonly shape: ShapeDraft;
  /** With `never` for each type argument. */
  readonly type: Code;
  /** `type` is that of every field that has this shape: it is not generic, and the shape lacks no `null` of it. */
  readonly isExact: boolean;
}

/** The shapes of one or more builders. */
export interface TableDraft {
  readonly roots: readonly RootDraft[];
  /** The shapes that are written under a name, the roots' first. */
  readonly names: ReadonlyMap<ShapeDraft, string>;
}

export interface SharedTableDraft {
  /** The file that exports the table, and the name that it has there. */
  readonly path: string;
  readonly name: string;
  /** The table as an expression in this builder's file. */
  readonly value: Code;
  /** This builder is the one that the table is written with. */
  readonly isHolder: boolean;
}

export interface DataDraft {
  readonly root: RootDraft;
  readonly table: TableDraft;
  /** Present where other builders use the table too. */
  readonly shared?: SharedTableDraft;
  /** The roots' shapes that the compiler cannot hold to their types, though they say so. */
  readonly unchecked?: ReadonlySet<ShapeDraft>;
}

export function shapeOfKind(kind: ShapeDraft["kind"], rest: Partial<ShapeDraft> = {}): ShapeDraft {
  return { kind, name: "", values: [], parts: [], isChecked: true, ...rest };
}
