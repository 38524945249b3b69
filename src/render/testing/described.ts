import type { DescribedFile } from "../../model/described.js";
import type { PlannedFile, PlannedMock } from "../../model/planned.js";
import type { MemberModel, MockModel, SignatureModel } from "../../model/template-model.js";
import { Reader } from "../../shared/reader.js";
import { render } from "../render.js";

export function signature(parameters: Record<string, string>, returnType: string): SignatureModel {
  const entries = Object.entries(parameters);
  const parameterList = entries.map(([name, type]) => `${name}: ${type}`).join(", ");
  return {
    doc: [],
    typeParameters: [],
    typeParameterList: "",
    thisType: null,
    parameters: entries.map(([name, type]) => ({ name, type, isOptional: false, isRest: false })),
    parameterList,
    argumentList: Object.keys(parameters).join(", "),
    returnType,
    returnAnnotation: returnType,
    functionType: `(${parameterList}) => ${returnType}`,
    lostTypeParameters: false,
  };
}

export function member(name: string, signatures: SignatureModel[], changes: Partial<MemberModel> = {}): MemberModel {
  return {
    name,
    key: name,
    keyValue: JSON.stringify(name),
    doc: [],
    type: "string",
    isMethod: signatures.length > 0,
    isOptional: false,
    isReadonly: false,
    mayBeUndefined: false,
    isSelected: true,
    isStandard: false,
    isChecked: true,
    needsWholeType: false,
    nestedMock: null,
    isNestedFunction: false,
    asMethod: null,
    ownMembers: null,
    signatures,
    parameterNames: signatures[0]?.parameters.map((parameter) => parameter.name) ?? [],
    zero: null,
    isAsync: false,
    returnsOwnType: false,
    isLazy: false,
    ...changes,
  };
}

export function mock(name: string, members: MemberModel[], changes: Partial<MockModel> = {}): MockModel {
  return {
    name,
    mockName: `Mock${name}`,
    kind: "interface",
    doc: [],
    type: name,
    baseType: name,
    isDetachable: false,
    isInvariant: false,
    typeParameters: [],
    typeParameterList: "",
    typeArgumentList: "",
    keysType: `keyof ${name}`,
    members,
    privateNames: [],
    methods: members.filter((each) => each.isSelected && each.isMethod),
    properties: members.filter((each) => each.isSelected && !each.isMethod),
    allMethods: members.filter((each) => each.isSelected && each.isMethod),
    otherProperties: members.filter((each) => each.isSelected && !each.isMethod),
    call: null,
    construct: null,
    indexSignatures: [],
    classValue: null,
    isModule: false,
    lenient: null,
    lazyLinks: [],
    dataModel: null,
    harnessModel: null,
    moduleModel: null,
    templateData: {},
    ...changes,
  };
}

/** `dir/mocks/out.ts`, with these mocks of types from `dir/ports.ts`, which also exports `User`. */
export function described(
  dir: string,
  mocks: [MockModel, Partial<PlannedMock>?][],
  changes: Partial<PlannedFile> = {},
): DescribedFile {
  const source = `${dir}/ports.ts`;
  const planned = mocks.map(([model, settings]) => {
    const { name, mockName, kind, templateData } = model;
    const template = settings?.template ?? { value: "expect" };
    const origin = { kind: "file", path: source } as const;
    const plan: PlannedMock = {
      target: { id: name, origin, exportName: name, name, kind, place: { file: source, line: 1, column: 1 } },
      mockName,
      place: { file: `${dir}/.mockery.yaml`, line: 4, column: 7 },
      template,
      model: "members",
      templateSchema: { value: `${template.value}.schema.json` },
      requireTemplateSchema: false,
      templateData,
      templateDataPlaces: {},
      runner: "none",
      nested: [],
      replaceTypes: [],
      ...settings,
    };
    return { plan, models: [model] };
  });
  const names = [...new Set(["User", ...mocks.map(([model]) => model.name)])];
  return {
    plan: {
      path: `${dir}/mocks/out.ts`,
      mocks: planned.map(({ plan }) => plan),
      importExtension: "auto",
      formatter: { value: "none" },
      forceWrite: false,
      ...changes,
    },
    mocks: planned,
    imports: names.map((name) => ({ specifier: "../ports.js", imported: name, local: name, isTypeOnly: true })),
    helperTypes: [],
    declaredNames: [...names, ...mocks.map(([model]) => model.mockName)],
    globalNames: [],
  };
}

/** Renders with a reader of its own, and gives what that read too. */
export async function rendered(files: DescribedFile[], config: { dir: string; path?: string }, env = process.env) {
  const reader = new Reader(env);
  return { ...(await render(files, config, reader)), inputs: reader.inputs() };
}
