// The model before its names are written: `Code` where the model has text.

import type { DependencyModel, HarnessModel, TargetKind, Zero } from "../../model/template-model.js";
import { applied, bind, type Code, join, type Variable } from "./code.js";
import type { ShapeDraft } from "./shapes.js";

/** One way to write something. A risky one may not compile, so the compiler is asked. */
export interface Spelling {
  isRisky: boolean;
}

/** The spellings of one type or signature, best first. `current` is the first that is not known to fail. */
export class Choice<T extends Spelling> {
  current: T;
  /** Even the last spelling has failed. */
  hasFailed = false;

  /** `spellings` yields at least one. */
  constructor(private readonly spellings: Iterator<T>) {
    this.current = spellings.next().value;
  }

  /** Moves to the next spelling, if there is one. */
  reject(): boolean {
    const next = this.spellings.next();
    if (next.done) this.hasFailed = true;
    else this.current = next.value;
    return !next.done;
  }

  /** The surest spelling, as a choice of its own. This one keeps its `current`, and has no other left. */
  last(): Choice<T> {
    let last = this.current;
    for (let next = this.spellings.next(); !next.done; next = this.spellings.next()) last = next.value;
    return new Choice([last].values());
  }
}

export interface TypeParameterDraft {
  variable: Variable;
  isConst: boolean;
  constraint: Code | undefined;
  default: Code | undefined;
}

export interface ParameterShape {
  name: string;
  isOptional: boolean;
  isRest: boolean;
}

export interface ParameterDraft extends ParameterShape {
  type: Code;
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
  returnsOwnType: boolean;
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
  /** Its type mentions `this`, and the compiler may compare it where the mock is assigned to its target. */
  holdsThis: boolean;
  needsWholeType: boolean;
  nested: MockDraft | undefined;
}

export interface MockDraft {
  name: string;
  /** A nested mock gets a number after this if its file has the name already. */
  mockName: string;
  kind: TargetKind;
  doc: string[];
  type: Code;
  header: Choice<HeaderDraft>;
  /** It may use the header's type parameters. */
  keysType: Code;
  /** What stands for those in the table of members. By default `never`, which meets every constraint. */
  keysArguments?: "never" | "constraints";
  /** The compiler must be kept from looking into its generic methods when it compares two such mocks. */
  isShallow?: boolean;
  members: MemberDraft[];
  privateNames: string[];
  call: FunctionDraft | undefined;
  construct: FunctionDraft | undefined;
  indexSignatures: Choice<TypeDraft>[];
  classValue: Code | undefined;
  isModule: boolean;
  lenient?: Code;
  data?: ShapeDraft;
  /** The compiler cannot hold `data` to the target, though its shapes say so. */
  isDataUnchecked?: boolean;
  harness?: HarnessDraft;
}

export interface HarnessDraft extends Pick<HarnessModel, "isConstructor" | "takesObject"> {
  value: Code;
  signatureType: Code;
  subjectType: Code;
  dependencies: DependencyDraft[];
}

export interface DependencyDraft extends Omit<DependencyModel, "sourceKey" | "type" | "mock" | "mockType"> {
  sourceKey: Code;
  type: Choice<TypeDraft>;
  /** The config's mock, or one that the harness's file declares. */
  mock: { value: Code; type: Code; path: string } | { own: MockDraft } | undefined;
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

function parameterList(parameters: readonly ParameterDraft[], thisType?: Code): Code {
  const written = parameters.map(
    ({ name, type, isOptional, isRest }): Code => [`${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: `, type],
  );
  return join(thisType === undefined ? written : [["this: ", thisType], ...written], ", ");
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
  const own = draft.harness?.dependencies.flatMap(({ mock }) => (mock && "own" in mock ? mock.own : []));
  return [...new Set(own), ...draft.members.flatMap(({ nested }) => (nested ? withNested(nested) : [])), draft];
}

export function overloadsOf(draft: MockDraft): OverloadDraft[] {
  return [draft.call, draft.construct, ...draft.members.map((member) => member.function)].flatMap(
    (each) => each?.overloads ?? [],
  );
}
