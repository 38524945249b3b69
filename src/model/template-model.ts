// What templates receive. Users' templates depend on it, so it is a public format: it may only grow.
// Every type and key is finished code for the file being written, and mocker adds the imports that it needs.

import type { TestRunner } from "./runners.js";

export type Runner = TestRunner | "none";

export type TargetKind = "interface" | "type" | "abstract-class" | "class" | "value";

/** The kinds of result for which a value can be made up. */
export type Zero = "void" | "this" | "undefined" | "null" | "string" | "number" | "bigint" | "boolean" | "array";

/** The root of a template's context. */
export interface FileModel {
  /** The file's mocks that use this template. A nested mock comes before the mock that holds it. */
  mocks: MockModel[];
  runner: Runner;
  /** The entry of the test-time library for that runner, such as `mocker-ts/vitest`. */
  library: string;
  /** The first mock's `template-data`. */
  templateData: Record<string, unknown>;
}

export interface MockModel {
  /** The target's name for people: `UserRepository`, or `WebClient.chat` for a nested mock. */
  name: string;
  /** The name to declare. */
  mockName: string;
  kind: TargetKind;
  /** The lines of the doc comment, without its marks. */
  doc: string[];
  /** The target, with its type parameters as arguments: `Cache<K, V>`. */
  type: string;
  /** What a mock's type adds its members to: `type`, and whatever it takes to keep such a mock assignable. */
  baseType: string;
  /** It has methods or nested mocks, and an interface can extend `baseType`, to tell linters that those need no `this`. */
  isDetachable: boolean;
  /** Comparing two such mocks member by member is too deep for the compiler, so `{{#generic}}` marks type parameters `in out`. */
  isInvariant: boolean;
  typeParameters: TypeParameterModel[];
  /** `<K extends string, V = unknown>`, or empty. */
  typeParameterList: string;
  /** `<K, V>`, or empty. */
  typeArgumentList: string;
  /** The union of the keys of the members with `isChecked`, computed from the target, so it changes when that does. */
  keysType: string;
  /** Every public member, in the order of declaration. */
  members: MemberModel[];
  /** The names of the private and protected members. A type that adds one of them becomes `never`. */
  privateNames: string[];
  /** The selected members that are functions and nothing else. */
  methods: MemberModel[];
  /** The other selected members. */
  properties: MemberModel[];
  /** `methods`, and each function that has properties as its `asMethod`. */
  allMethods: MemberModel[];
  /** `properties`, less those functions. */
  otherProperties: MemberModel[];
  /** What calling the target takes and gives, if it can be called. */
  call: FunctionModel | null;
  /** The same for `new`. */
  construct: FunctionModel | null;
  /** Each as it is declared: `readonly [key: string]: number`. */
  indexSignatures: string[];
  /** The class as a value, where `template-data` has `instanceof`. */
  classValue: string | null;
  /** The target is a whole module, listed as `typeof *`. */
  isModule: boolean;
  /** For the `expect` template, what `lenient` in `template-data` means for this mock: `true`, or `["info", "warn"]`. */
  lenient: string | null;
  /** The sorted names of the links past a chain's first that give a lazy builder. `()` is a call of a link itself. */
  lazyLinks: string[];
  /** The shapes of the target's values. Only a template that mentions `dataModel` gets it, and then gets no members. */
  dataModel: DataModel | null;
  /** The target's dependencies. Only a template that mentions `harnessModel` gets it, and then gets no members. */
  harnessModel: HarnessModel | null;
  /** Only a template that mentions `moduleModel` gets it. Its targets are then whole modules, with their members. */
  moduleModel: ModuleModel | null;
  templateData: Record<string, unknown>;
}

/** A method, or the target's own call or construction: its overloads, and what holds for all of them. */
export interface FunctionModel {
  signatures: SignatureModel[];
  /** The names in the longest parameter list. The last is `...name` if any overload takes any number of arguments. */
  parameterNames: string[];
  /** What the result's zero value is, if it has one on which all overloads agree. */
  zero: Zero | null;
  /** Whether the result is a promise. `zero` then describes what it resolves to. */
  isAsync: boolean;
  /** The result has no zero value, and in every overload is the target's own kind: `child(tag): Log` in `Log`. */
  returnsOwnType: boolean;
  /** The result of some overload, or a property's value, is a lazy builder: it has a `then`, but is no real promise. */
  isLazy: boolean;
  /** The function of the project's `defaults` that makes the result or a property's value, or with `isAsync` what that resolves to. */
  default: string | null;
}

/** A method or a property. A property, and a member that is not selected, has no signatures. */
export interface MemberModel extends FunctionModel {
  /** The name for people: `save`, `drop-all`, `[Symbol.iterator]`. */
  name: string;
  /** The key in an interface or object literal: `save`, `"drop-all"`, `[Symbol.iterator]`. */
  key: string;
  /** The key as an expression: `"save"`, `Symbol.iterator`. */
  keyValue: string;
  doc: string[];
  /** A property's type when read; a method's whole type, as `UserRepository["save"]`. Empty if not selected. */
  type: string;
  isMethod: boolean;
  isOptional: boolean;
  isReadonly: boolean;
  /** A method that is declared as a property, and whose type allows `undefined`. */
  mayBeUndefined: boolean;
  /** False where the `members` setting leaves it out. */
  isSelected: boolean;
  /** Only the standard library declares it, so another version of TypeScript may lack it. */
  isStandard: boolean;
  /** Whether `keysType` has its key. The standard library's members differ between versions, so it lacks those. */
  isChecked: boolean;
  /** A method that is not assignable to a copy of its own signatures, so an interface must give it its `type`. */
  needsWholeType: boolean;
  /** The `mockName` of the mock that this property holds, by the `nested` setting. */
  nestedMock: string | null;
  /** The nested mock can be called, and cannot be constructed. */
  isNestedFunction: boolean;
  /** For a function that has properties and holds no nested mock, the same member as a method, with its signatures. */
  asMethod: MemberModel | null;
  /** In such an `asMethod`, the function's properties. */
  ownMembers: OwnMemberModel[] | null;
}

/** A property of a method, such as `native` of `realpath`. Its signatures are not written out. */
export interface OwnMemberModel extends Pick<FunctionModel, "parameterNames" | "zero" | "isAsync"> {
  /** `__promisify__` for what Node's `promisify` gives, however that is declared. */
  name: string;
  /** From the mock: `realpath.native`. */
  path: string;
  /** As derived from the target. */
  type: string;
  isMethod: boolean;
  isOptional: boolean;
  /** It is declared as `[promisify.custom]`. */
  isCustom: boolean;
  /** Its own properties, if it is a method that has some. At that second level, a function with properties is no method. */
  ownMembers: OwnMemberModel[] | null;
}

export interface SignatureModel {
  doc: string[];
  typeParameters: TypeParameterModel[];
  /** `<T extends object>`, or empty. */
  typeParameterList: string;
  /** The type of a `this` parameter, which is not among `parameters`. */
  thisType: string | null;
  parameters: ParameterModel[];
  /** `id: string, limit?: number, ...tags: string[]` */
  parameterList: string;
  /** `id, limit, ...tags` */
  argumentList: string;
  /** `boolean` for a type guard, `void` for an assertion, the target for `this`. */
  returnType: string;
  /** What follows the colon in an interface: `returnType`, or `this`, or a predicate such as `value is string`. */
  returnAnnotation: string;
  /** The signature as an arrow type, less its type parameters: `(id: string) => User`. */
  functionType: string;
  /** The signature is generic, but its type parameters could not be written and their constraints stand in. */
  lostTypeParameters: boolean;
}

export interface ParameterModel {
  /** An identifier that a function may bind, unique in its list. */
  name: string;
  type: string;
  isOptional: boolean;
  isRest: boolean;
}

export interface TypeParameterModel {
  name: string;
  constraint: string | null;
  default: string | null;
}

/** The values of a data type, as a table that has each distinct type once. */
export interface DataModel {
  /** The name of the target's own shape. */
  name: string;
  /** The named shapes, the target's first. */
  shapes: PartModel[];
  /** The target has a private member or a brand under a symbol, which its shape lacks. */
  hidesFields: boolean;
  /** Only for the `data` template, where the shapes are in a table that several builders use. */
  shared: SharedTableModel | null;
}

/** A table of shapes that several builders use. The first of them exports it, and only that one has `shapes` and `checks`. */
export interface SharedTableModel {
  /** The table, as an expression. */
  value: string;
  checks: BuilderCheckModel[];
}

/** One of the builders of a shared table, for the compiler to hold its shape to its type. */
export interface BuilderCheckModel {
  /** The name of its shape. */
  name: string;
  /** Its type, with `never` for each type argument. */
  type: string;
  hidesFields: boolean;
}

export type ShapeKind =
  | ("string" | "number" | "bigint" | "boolean" | "symbol" | "null" | "undefined" | "unknown")
  | ("values" | "pattern" | "builtIn" | "placeholder")
  | ("list" | "tuple" | "promise" | "union" | "object" | "instance" | "named" | "default");

export interface ShapeModel {
  kind: ShapeKind;
  /** For `named`, which of the named shapes it is. Else empty. */
  name: string;
  /**
   * As expressions: the literals of `values`, the least text of a `pattern` and then its fixed parts, the name of a
   * `builtIn` class, the function of a `default`, and the class of an `instance` where the file can import it.
   */
  values: string[];
  /** An object's fields, a tuple's elements, a union's members from the best, what a list or promise holds, or the shape that a `default` is for. */
  parts: PartModel[];
  /** The private and protected fields of an `instance` that has its class. */
  hiddenParts: PartModel[];
  /** For `named` in a shared table, its type if it has a check of its own. */
  type: string | null;
  /** Whether the compiler can hold what is made from it to the type. False for a brand, and for a reference that leads back. */
  isChecked: boolean;
}

export interface PartModel {
  /** For a field or a named shape. Else empty. */
  name: string;
  /** The name as a key in an object literal. */
  key: string;
  shape: ShapeModel;
  isOptional: boolean;
  /** It stands for any number: a tuple's `...` element, or an object's index signature. */
  isRest: boolean;
  /** For a getter that only returns a field, the keys that lead to it from `this`. Else empty. */
  behind: string[];
}

/** What a class or a factory is built from. */
export interface HarnessModel {
  /** The class or function, as an expression. */
  value: string;
  /** It is called with `new`. */
  isConstructor: boolean;
  /** The dependencies are the properties of its one parameter. */
  takesObject: boolean;
  /** A type whose last signature is the one that is called: `typeof Checkout`. */
  signatureType: string;
  /** The type of what it makes. */
  subjectType: string;
  /** What it is called with. */
  dependencies: DependencyModel[];
  /** `dependencies`, and then what a container injects. */
  allDependencies: DependencyModel[];
  /** It must be built where Angular's `inject()` works. */
  needsInjectionContext: boolean;
}

export interface DependencyModel {
  /** Its name on the harness, where `subject` has become `subject_`. */
  name: string;
  /** The name as a key in an interface or object literal. */
  key: string;
  /** The parameter's own name, or the property's own key. */
  sourceKey: string;
  doc: string[];
  type: string;
  /** It may be left out. */
  isOptional: boolean;
  isRest: boolean;
  acceptsUndefined: boolean;
  /** A container injects it, so it is not among `dependencies`. */
  isInjected: boolean;
  /** The name of the field that NestJS assigns it to. */
  field: string | null;
  /** Its token for Angular's `inject()`, as an expression. A string literal describes one that cannot be imported. */
  token: string | null;
  /** The constructor of its mock. Null if it cannot be mocked. */
  mock: string | null;
  /** The mock's type, with the dependency's type arguments. */
  mockType: string | null;
  /** The function of the project's `defaults` that makes it, if it is required and has no mock. */
  default: string | null;
}

/** What it takes to put a mock in a module's place. */
export interface ModuleModel {
  /** The module, as the file being written would import it. */
  specifier: string;
  /** The members of each exported enum, where there is one. */
  enums: Record<string, Record<string, string | number>> | null;
  /** The exports whose value or awaited result is sure to be an object: `connect`, `Client.create`, or `()`. */
  objects: string[];
  /** The same for those that give a function. */
  functions: string[];
  /** The sorted names of the members, in those results and behind them, that may give something else. */
  primitives: string[];
}
