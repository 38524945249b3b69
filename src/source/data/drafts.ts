// The template model before a file has given out its names: `Code` where the model has text. A draft is a value, so a
// later step makes a new one where it needs a difference.

import type { DependencyModel, HarnessModel, ModuleModel, TargetKind, Zero } from "../../model/template-model.js";
import type { Candidate, Choice } from "./choice.js";
import type { Code, ModuleRef, Variable } from "./code.js";
import type { DataDraft } from "./shapes.js";

export interface TypeParameterDraft {
  readonly variable: Variable;
  readonly isConst: boolean;
  readonly constraint: Code | undefined;
  readonly default: Code | undefined;
}

/** A parameter without its type. */
export interface ParameterShape {
  readonly name: string;
  readonly isOptional: boolean;
  readonly isRest: boolean;
}

export interface ParameterDraft extends ParameterShape {
  readonly type: Code;
}

export interface PredicateDraft {
  /** A parameter's name, or `this`. */
  readonly subject: string;
  readonly asserts: boolean;
  readonly type: Code | undefined;
}

export interface SignatureDraft extends Candidate {
  readonly typeParameters: readonly TypeParameterDraft[];
  readonly thisType: Code | undefined;
  readonly parameters: readonly ParameterDraft[];
  readonly returnType: Code;
  readonly predicate: PredicateDraft | undefined;
  readonly lostTypeParameters: boolean;
}

export interface OverloadDraft {
  readonly doc: readonly string[];
  readonly returnsThis: boolean;
  readonly choice: Choice<SignatureDraft>;
}

export interface FunctionSummary {
  readonly parameterNames: readonly string[];
  readonly zero: Zero | null;
  readonly isAsync: boolean;
}

export interface FunctionDraft extends FunctionSummary {
  readonly overloads: readonly OverloadDraft[];
  readonly returnsOwnType: boolean;
  readonly default: DefaultDraft | undefined;
}

/** The project's function that makes a result or a property's value, or with `isAsync` what that resolves to. */
export interface DefaultDraft {
  readonly function: Code;
  readonly isAsync: boolean;
}

export interface TypeDraft extends Candidate {
  readonly code: Code;
}

/** The type parameters of a mock. */
export interface HeaderDraft extends Candidate {
  readonly typeParameters: readonly TypeParameterDraft[];
}

/** A member's name in each of its forms: `drop-all`, and then as a key, an expression and a type. */
export interface MemberKey {
  readonly name: string;
  readonly key: Code;
  readonly keyValue: Code;
  readonly keyType: Code;
}

export interface MemberDraft extends MemberKey {
  readonly doc: readonly string[];
  /** Absent where the member is not selected. */
  readonly type: Choice<TypeDraft> | undefined;
  /** Absent for a property, and where the member is not selected. */
  readonly function: FunctionDraft | undefined;
  /** False for a function that has properties, which has `function` and `withProperties`. */
  readonly isMethod: boolean;
  /** For a function that has properties: its type as derived from the mock's, and those properties. */
  readonly withProperties?: Readonly<{ type: Code; members: readonly OwnMemberDraft[] }> | undefined;
  readonly isOptional: boolean;
  readonly isReadonly: boolean;
  readonly mayBeUndefined: boolean;
  readonly isStandard: boolean;
  readonly isChecked: boolean;
  /** Its type mentions `this`, and the compiler may compare it where the mock is assigned to its target. */
  readonly holdsThis: boolean;
  readonly needsWholeType: boolean;
  readonly nested: MockDraft | undefined;
  /** For a property. A method's is its function's. */
  readonly default: DefaultDraft | undefined;
}

/** A property of a method, such as `native` of `realpath`. */
export interface OwnMemberDraft {
  readonly name: string;
  readonly type: Code;
  readonly isOptional: boolean;
  /** It is declared as `[promisify.custom]`. */
  readonly isCustom: boolean;
  /** Absent unless it is a method too. */
  readonly function: FunctionSummary | undefined;
  /** Absent unless it is a function that has properties too. */
  readonly members: readonly OwnMemberDraft[] | undefined;
}

/** Which of a mock's members, and of the links in the chains behind them, give a lazy builder. */
export interface LazyDraft {
  /** The names of the mock's own members. */
  readonly members: readonly string[];
  readonly call: boolean;
  readonly construct: boolean;
  /** The names of the links past a chain's first. */
  readonly links: readonly string[];
}

export interface MockDraft {
  readonly name: string;
  /** A nested mock gets a number after this if its file has the name already. */
  readonly mockName: string;
  readonly kind: TargetKind;
  readonly doc: readonly string[];
  readonly type: Code;
  /** Its list of type parameters. */
  readonly header: Choice<HeaderDraft>;
  /** The keys that the table of members is checked against. It may use the header's type parameters. */
  readonly keysType: Code;
  /** The arguments for those type parameters. By default `never`, which meets every constraint. */
  readonly keysArguments?: "never" | "constraints";
  /** The compiler must be kept from looking into its generic methods when it compares two such mocks. */
  readonly isShallow?: boolean;
  /** An interface can extend `type`. */
  readonly isExtensible?: boolean;
  readonly members: readonly MemberDraft[];
  readonly privateNames: readonly string[];
  readonly call: FunctionDraft | undefined;
  readonly construct: FunctionDraft | undefined;
  readonly indexSignatures: readonly Choice<TypeDraft>[];
  readonly classValue: Code | undefined;
  readonly isModule: boolean;
  readonly lenient?: Code;
  readonly lazy?: LazyDraft | undefined;
  readonly data?: DataDraft;
  readonly harness?: HarnessDraft;
  readonly module?: Readonly<Omit<ModuleModel, "specifier">> & { readonly ref: ModuleRef };
}

export interface HarnessDraft
  extends Readonly<Pick<HarnessModel, "isConstructor" | "takesObject" | "needsInjectionContext">> {
  readonly value: Code;
  readonly signatureType: Code;
  readonly subjectType: Code;
  readonly dependencies: readonly DependencyDraft[];
}

export interface DependencyDraft
  extends Readonly<Omit<DependencyModel, "sourceKey" | "type" | "mock" | "mockType" | "default" | "token">> {
  readonly token: Code | undefined;
  readonly sourceKey: Code;
  readonly type: Choice<TypeDraft>;
  readonly default: Code | undefined;
  /** The config's mock, or one that the harness's file declares. */
  readonly mock: Readonly<{ value: Code; type: Code; path: string } | { own: MockDraft }> | undefined;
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
