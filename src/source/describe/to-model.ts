import type {
  FunctionModel,
  MemberModel,
  MockModel,
  ModuleModel,
  OwnMemberModel,
  SignatureModel,
  TypeParameterModel,
} from "../../model/template-model.js";
import { applied, type Code, global, type Helper, join, withoutVariables } from "../data/code.js";
import {
  type FunctionDraft,
  type MemberDraft,
  type MockDraft,
  type OverloadDraft,
  type OwnMemberDraft,
  overloadsOf,
  result,
  type SignatureDraft,
  type TypeParameterDraft,
  typeParameterList,
  withNested,
} from "../data/drafts.js";
import { type FileScope, type Locals, NO_LOCALS } from "../names/file-scope.js";
import { toDataModel } from "./to-data-model.js";
import { toHarnessModel } from "./to-harness-model.js";

const NO_FUNCTION: FunctionModel = {
  signatures: [],
  parameterNames: [],
  zero: null,
  isAsync: false,
  returnsOwnType: false,
  isLazy: false,
  default: null,
};

/** Writes a mock and those that it holds, innermost first, in the names of one file. */
export function toModels(scope: FileScope, root: MockDraft, templateData: Record<string, unknown>): MockModel[] {
  const drafts = withNested(root);
  const names = new Map(drafts.map((draft) => [draft, draft === root ? root.mockName : scope.declare(draft.mockName)]));
  return drafts.map((draft) => {
    const { typeParameters } = draft.header.current;
    const header = typeParameterList(typeParameters);
    const locals = scope.bindAll(header, NO_LOCALS, typeParameters.length > 0 ? [header, bodyCode(draft)] : header);
    const write = (code: Code): string => scope.write(code, scope.bindAll(code, locals));
    // First, so that the target keeps its own name if another type has the same.
    const type = write(draft.type);
    const { lazy } = draft;
    const members = draft.members.map((member) =>
      toMember(scope, locals, member, member.nested && names.get(member.nested), lazy?.members.includes(member.name)),
    );
    const selected = members.filter(({ isSelected }) => isSelected);
    return {
      name: draft.name,
      mockName: names.get(draft) as string,
      kind: draft.kind,
      doc: [...draft.doc],
      type,
      baseType: write(baseTypeOf(draft)),
      isDetachable:
        (draft.isExtensible ?? false) && selected.some(({ isMethod, nestedMock }) => isMethod || nestedMock !== null),
      isInvariant: draft.isShallow ?? false,
      typeParameters: typeParameters.map((each) => toTypeParameter(each, write)),
      typeParameterList: write(header),
      typeArgumentList: write(
        applied(
          "",
          typeParameters.map(({ variable }) => variable),
        ),
      ),
      keysType: write(closedKeysOf(draft)),
      members,
      privateNames: [...draft.privateNames],
      methods: selected.filter(({ isMethod }) => isMethod),
      properties: selected.filter(({ isMethod }) => !isMethod),
      allMethods: selected.flatMap((member) => (member.isMethod ? member : (member.asMethod ?? []))),
      otherProperties: selected.filter(({ isMethod, asMethod }) => !isMethod && !asMethod),
      call: draft.call ? toFunction(scope, locals, draft.call, lazy?.call) : null,
      construct: draft.construct ? toFunction(scope, locals, draft.construct, lazy?.construct) : null,
      indexSignatures: draft.indexSignatures.map(({ current }) => write(current.code)),
      classValue: draft.classValue === undefined ? null : write(draft.classValue),
      isModule: draft.isModule,
      lenient: draft.lenient === undefined ? null : write(draft.lenient),
      lazyLinks: [...(lazy?.links ?? [])],
      dataModel: draft.data ? toDataModel(draft.data, write) : null,
      harnessModel: draft.harness ? toHarnessModel(draft.harness, names, write) : null,
      moduleModel: draft.module ? toModuleModel(scope, draft.module) : null,
      templateData,
    };
  });
}

function toModuleModel({ style }: FileScope, { ref, ...standIns }: NonNullable<MockDraft["module"]>): ModuleModel {
  return { specifier: style.specifier(ref), ...standIns };
}

/** What any template that restates the members is sure to print. */
function bodyCode(draft: MockDraft): Code {
  if (draft.data || draft.harness) return draft.header.current.typeParameters.map(({ variable }) => variable);
  const signatures = overloadsOf(draft).map(({ choice, returnsThis }) => {
    const portable = outsideInterface(choice.current);
    return typesIn(returnsThis ? { ...portable, returnType: "this" } : portable);
  });
  return [signatures, draft.members.map(({ isMethod, type }) => (isMethod || !type ? "" : type.current.code))];
}

function typesIn({ typeParameters, thisType, parameters, returnType, predicate }: SignatureDraft): Code {
  const header = typeParameters.length > 0 ? typeParameterList(typeParameters) : "";
  return [
    header,
    thisType ?? "",
    parameters.map(({ name, type }) => [` ${name}: `, type]),
    returnType,
    predicate?.type ?? "",
  ];
}

/** `this is X` is legal only in a member of an interface, so a function type drops it. */
function outsideInterface(draft: SignatureDraft): SignatureDraft {
  return draft.predicate?.subject === "this" ? { ...draft, predicate: undefined } : draft;
}

function toMember(
  scope: FileScope,
  locals: Locals,
  member: MemberDraft,
  nestedMock: string | undefined,
  isLazy = false,
): MemberModel {
  const { withProperties, nested } = member;
  const type = member.type?.current.code;
  const write = (code: Code): string => scope.write(code, scope.bindAll(code, locals));
  const own = member.function ? toFunction(scope, locals, member.function, isLazy) : { ...NO_FUNCTION, isLazy };
  const model: MemberModel = {
    name: member.name,
    key: scope.write(member.key, locals),
    keyValue: scope.write(member.keyValue, locals),
    doc: [...member.doc],
    type: type === undefined ? "" : write(type),
    isMethod: member.isMethod,
    isOptional: member.isOptional,
    isReadonly: member.isReadonly,
    mayBeUndefined: member.mayBeUndefined,
    isSelected: type !== undefined,
    isStandard: member.isStandard,
    isChecked: member.isChecked,
    needsWholeType: member.needsWholeType,
    nestedMock: nestedMock ?? null,
    isNestedFunction: nested?.call !== undefined && !nested.construct,
    asMethod: null,
    ownMembers: null,
    ...own,
    ...(member.default && { default: write(member.default.function), isAsync: member.default.isAsync }),
  };
  if (!withProperties) return model;
  const ownMembers = withProperties.members.map((each) => toOwnMember(each, member.name, write));
  const asMethod = { ...model, type: model.isSelected ? write(withProperties.type) : "", isMethod: true, ownMembers };
  return { ...model, ...NO_FUNCTION, mayBeUndefined: false, asMethod };
}

function toOwnMember(draft: OwnMemberDraft, holder: string, write: (code: Code) => string): OwnMemberModel {
  const { name, isOptional, isCustom, function: summary = NO_FUNCTION } = draft;
  const path = `${holder}.${name}`;
  return {
    name,
    path,
    type: write(draft.type),
    isMethod: draft.function !== undefined,
    isOptional,
    isCustom,
    parameterNames: [...summary.parameterNames],
    zero: summary.zero,
    isAsync: summary.isAsync,
    ownMembers: draft.members?.map((each) => toOwnMember(each, path, write)) ?? null,
  };
}

function toFunction(
  scope: FileScope,
  locals: Locals,
  { overloads, parameterNames, zero, isAsync, returnsOwnType, default: byDefault }: FunctionDraft,
  isLazy = false,
): FunctionModel {
  return {
    signatures: overloads.map((each) => toSignature(scope, locals, each)),
    parameterNames: [...parameterNames],
    zero,
    isAsync,
    returnsOwnType,
    isLazy,
    default: byDefault ? scope.write(byDefault.function, locals) : null,
  };
}

function toSignature(
  scope: FileScope,
  outer: Locals,
  { doc, returnsThis, choice: { current: draft } }: OverloadDraft,
): SignatureModel {
  const portable = outsideInterface(draft);
  const whole = typesIn(draft);
  const locals = scope.bindAll(whole, outer, portable === draft ? whole : typesIn(portable));
  const write = (code: Code): string => scope.write(code, locals);
  const parameters = draft.parameters.map(({ name, type, isOptional, isRest }) => ({
    name,
    type: write(type),
    isOptional,
    isRest,
  }));
  const written = parameters.map(
    ({ name, type, isOptional, isRest }) => `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${type}`,
  );
  const thisType = draft.thisType === undefined ? null : write(draft.thisType);
  const returnType = write(draft.returnType);
  const withThis = thisType === null ? written : [`this: ${thisType}`, ...written];
  return {
    doc: [...doc],
    typeParameters: draft.typeParameters.map((each) => toTypeParameter(each, write)),
    typeParameterList: write(typeParameterList(draft.typeParameters)),
    thisType,
    parameters,
    parameterList: written.join(", "),
    argumentList: parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name)).join(", "),
    returnType,
    returnAnnotation: returnsThis ? "this" : draft.predicate ? write(result(draft)) : returnType,
    functionType: `(${withThis.join(", ")}) => ${portable.predicate ? write(result(portable)) : returnType}`,
    lostTypeParameters: draft.lostTypeParameters,
  };
}

function toTypeParameter(draft: TypeParameterDraft, write: (code: Code) => string): TypeParameterModel {
  return {
    name: write(draft.variable),
    constraint: draft.constraint === undefined ? null : write(draft.constraint),
    default: draft.default === undefined ? null : write(draft.default),
  };
}

/** An overload that no call can choose, and that is assignable to any signature. */
const SHORTCUT: Helper = { kind: "helper", name: "Shortcut", definition: " = (this: never) => never" };

/**
 * The type that a mock's own members are intersected with: the target, with two workarounds. Both are needed because
 * the compiler compares an intersection member by member, with the whole mock as `this`.
 */
function baseTypeOf({ type, members, isShallow }: MockDraft): Code {
  // A callback that takes the mock as `this` cannot stand for one that takes the target, so the member has both types.
  const withThis = members.filter(({ holdsThis }) => holdsThis).map(({ keyType }) => keyType);
  // To compare two copies of a generic method, the compiler puts `any` for its type parameters, on which a recursive
  // type may never end. It tries the parts of an intersection in order.
  const shortcuts = isShallow ? members.filter(isRequiredGeneric).map(({ key }) => [key, ": ", SHORTCUT]) : [];
  return [
    shortcuts.length > 0 ? ["{ ", join(shortcuts, "; "), " } & "] : "",
    type,
    withThis.length > 0 ? [" & ", applied(global("Pick"), [type, join(withThis, " | ")])] : "",
  ];
}

/** The keys that the member table is held to, with no type parameter left free. */
function closedKeysOf({ keysType, keysArguments, header }: MockDraft): Code {
  const { typeParameters } = header.current;
  if (keysArguments !== "constraints" || typeParameters.length === 0) return withoutVariables(keysType);
  // Inference reads a signature's type parameters as their constraints.
  return applied(global("ReturnType"), [["{ ", typeParameterList(typeParameters), "(): ", keysType, " }"]]);
}

function isRequiredGeneric({ function: own, isOptional, mayBeUndefined }: MemberDraft): boolean {
  const isGeneric = ({ choice: { current } }: OverloadDraft): boolean =>
    current.typeParameters.length > 0 || current.lostTypeParameters;
  return !isOptional && !mayBeUndefined && (own?.overloads.some(isGeneric) ?? false);
}
