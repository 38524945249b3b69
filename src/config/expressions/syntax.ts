// A templated value after parsing. Go's syntax and Handlebars' give the same nodes.
import type { TemplateFunction } from "./functions.js";
import type { Value } from "./values.js";
import type { Variable } from "./variables.js";

/** A name that the value gives itself: `$name`, or what a block defines, such as `.` and `@index`. */
export interface Local {
  /** Whether it is made of literals alone. */
  isFixed: boolean;
}

export interface Call {
  kind: "call";
  name: string;
  callee: TemplateFunction;
  /** As written, and then the one that is piped in. */
  args: Expression[];
  /** The arguments are plainly in the order of mockery v2. */
  isSubjectFirst: boolean;
}

export type Expression =
  | { kind: "literal"; value: Value }
  | { kind: "variable"; name: Variable }
  | { kind: "local"; local: Local }
  /** `$a := value`. Only `range $index, $item :=` has two. */
  | { kind: "assignment"; locals: Local[]; value: Expression }
  | Call;

export const BLOCK_KINDS = ["if", "unless", "with", "range", "each"] as const;

export interface Block {
  kind: (typeof BLOCK_KINDS)[number];
  written: string;
  subject: Expression;
  /** What it defines for its body, by name. */
  locals: ReadonlyMap<string, Local>;
  body: Node[];
  otherwise: Node[];
}

export type Node =
  | { kind: "text"; text: string }
  | { kind: "action"; written: string; expression: Expression }
  | { kind: "break" }
  | { kind: "continue" }
  | Block;
