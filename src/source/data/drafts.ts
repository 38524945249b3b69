// The model before its names are written: `Code` where the model has text.

import type { TargetKind, Zero } from "../../model/template-model.js";
import { type ParameterDraft, parameterList } from "../print/parameters.js";
import { applied, bind, type Code, type Variable } from "./code.js";

/** One way to write something. A risky one may not compile, so the compiler is asked. */
export interface Spelling {
  isRisky: boolean;
}

/** The best spelling that is not known to fail, and behind it the others. */
export class Choice<T extends Spelling> {
  current: T;
  /** Even the last spelling has failed. */
  isHopeless = false;

  /** `spellings` yields at least one. */
  constructor(private readonly spellings: Iterator<T>) {
    this.current = spellings.next().value;
  }

  /** Moves to the next spelling, if there is one. */
  reject(): boolean {
    const next = this.spellings.next();
    if (next.done) this.isHopeless = true;
    else this.current = next.value;
    return !next.done;
  }
}

export interface TypeParameterDraft {
  variable: Variable;
  isConst: boolean;
  constraint: Code | undefined;
  default: Code | undefined;
}

export interface PredicateDraft {
  /** A parameter's name, or `this`. */
  subject: string;
  asserts: boolean;
  type: Code | undefined;
}

export interface SignatureDraft extends Spelling {
  typeParameters: TypeParameterDraft[];
  thisType: Code | undefined;
  parameters: ParameterDraft[];
  returnType: Code;
  predicate: PredicateDraft | undefined;
  lostTypeParameters: boolean;
}

export interface OverloadDraft {
  doc: string[];
  returnsThis: boolean;
  choice: Choice<SignatureDraft>;
}

export interface FunctionDraft {
  overloads: OverloadDraft[];
  parameterNames: string[];
  zero: Zero | null;
  isAsync: boolean;
}

export interface TypeDraft extends Spelling {
  code: Code;
}

export interface HeaderDraft extends Spelling {
  typeParameters: TypeParameterDraft[];
}

export interface MemberKey {
  name: string;
  key: Code;
  keyValue: Code;
  keyType: Code;
}

export interface MemberDraft extends MemberKey {
  doc: string[];
  /** Absent where the member is not selected. */
  type: Choice<TypeDraft> | undefined;
  /** Absent for a property, and where the member is not selected. */
  function: FunctionDraft | undefined;
  isMethod: boolean;
  isOptional: boolean;
  isReadonly: boolean;
  mayBeUndefined: boolean;
  isStandard: boolean;
  isChecked: boolean;
  nested: MockDraft | undefined;
}

export interface MockDraft {
  name: string;
  /** For a nested mock, the name that it would like. */
  mockName: string;
  kind: TargetKind;
  doc: string[];
  type: Code;
  header: Choice<HeaderDraft>;
  keysType: Code;
  members: MemberDraft[];
  privateNames: string[];
  call: FunctionDraft | undefined;
  construct: FunctionDraft | undefined;
  indexSignatures: Choice<TypeDraft>[];
  classValue: Code | undefined;
}

export function typeParameterList(parameters: readonly TypeParameterDraft[]): Code {
  const written = parameters.map(
    (each): Code => [
      each.isConst ? "const " : "",
      bind(each.variable),
      each.constraint === undefined ? "" : [" extends ", each.constraint],
      each.default === undefined ? "" : [" = ", each.default],
    ],
  );
  return applied("", written);
}

/** What follows the parameters: the predicate, if there is one. */
export function result({ predicate, returnType }: Pick<SignatureDraft, "predicate" | "returnType">): Code {
  if (!predicate) return returnType;
  return [
    predicate.asserts ? "asserts " : "",
    predicate.subject,
    predicate.type === undefined ? "" : [" is ", predicate.type],
  ];
}

/** `<T>(a: A)`, then `separator`, then the result. */
export function signatureCode(
  draft: Omit<SignatureDraft, "isRisky" | "lostTypeParameters">,
  separator: ": " | " => ",
): Code {
  return [
    typeParameterList(draft.typeParameters),
    "(",
    parameterList(draft.parameters, draft.thisType),
    ")",
    separator,
    result(draft),
  ];
}

/** The mock and those that it holds, innermost first. */
export function withNested(draft: MockDraft): MockDraft[] {
  return [...draft.members.flatMap(({ nested }) => (nested ? withNested(nested) : [])), draft];
}

export function overloadsOf(draft: MockDraft): OverloadDraft[] {
  return [draft.call, draft.construct, ...draft.members.map((member) => member.function)].flatMap(
    (each) => each?.overloads ?? [],
  );
}
