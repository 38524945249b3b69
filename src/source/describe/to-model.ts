import type { FunctionModel, MemberModel, MockModel, ModuleModel, OwnMemberModel } from "../../model/template-model.js";
import { applied, type Code } from "../data/code.js";
import { type MemberDraft, type MockDraft, type OwnMemberDraft, overloadsOf, withNested } from "../data/drafts.js";
import { typeParameterList } from "../data/signature-code.js";
import { type FileScope, type Locals, NO_LOCALS } from "../names/file-scope.js";
import { baseTypeOf, closedKeysOf } from "./mock-types.js";
import { toDataModel } from "./to-data-model.js";
import { outsideInterface, toFunction, toTypeParameter, typesIn } from "./to-function-model.js";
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
    const variables = typeParameters.map(({ variable }) => variable);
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
      typeArgumentList: write(applied("", variables)),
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

/** The types that any template which restates the members prints. A type parameter that they lack is unused. */
function bodyCode(draft: MockDraft): Code {
  if (draft.data || draft.harness) return draft.header.current.typeParameters.map(({ variable }) => variable);
  const signatures = overloadsOf(draft).map(({ choice, returnsThis }) => {
    const asFunctionType = outsideInterface(choice.current);
    return typesIn(returnsThis ? { ...asFunctionType, returnType: "this" } : asFunctionType);
  });
  return [signatures, draft.members.map(({ isMethod, type }) => (isMethod || !type ? "" : type.current.code))];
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
