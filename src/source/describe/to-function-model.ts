import type { FunctionModel, SignatureModel, TypeParameterModel } from "../../model/template-model.js";
import type { Code } from "../data/code.js";
import type { FunctionDraft, OverloadDraft, SignatureDraft, TypeParameterDraft } from "../data/drafts.js";
import { parameterList, resultCode, typeParameterList } from "../data/signature-code.js";
import type { FileScope, Locals } from "../names/file-scope.js";

export function toFunction(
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
  const asFunctionType = outsideInterface(draft);
  const whole = typesIn(draft);
  const locals = scope.bindAll(whole, outer, asFunctionType === draft ? whole : typesIn(asFunctionType));
  const write = (code: Code): string => scope.write(code, locals);
  const parameters = draft.parameters.map(({ name, type, isOptional, isRest }) => ({
    name,
    type: write(type),
    isOptional,
    isRest,
  }));
  const thisType = draft.thisType === undefined ? null : write(draft.thisType);
  const returnType = write(draft.returnType);
  const withThis = write(parameterList(parameters, thisType ?? undefined));
  return {
    doc: [...doc],
    typeParameters: draft.typeParameters.map((each) => toTypeParameter(each, write)),
    typeParameterList: write(typeParameterList(draft.typeParameters)),
    thisType,
    parameters,
    parameterList: write(parameterList(parameters)),
    argumentList: parameters.map(({ name, isRest }) => (isRest ? `...${name}` : name)).join(", "),
    returnType,
    returnAnnotation: returnsThis ? "this" : draft.predicate ? write(resultCode(draft)) : returnType,
    functionType: `(${withThis}) => ${asFunctionType.predicate ? write(resultCode(asFunctionType)) : returnType}`,
    lostTypeParameters: draft.lostTypeParameters,
  };
}

export function toTypeParameter(draft: TypeParameterDraft, write: (code: Code) => string): TypeParameterModel {
  return {
    name: write(draft.variable),
    constraint: draft.constraint === undefined ? null : write(draft.constraint),
    default: draft.default === undefined ? null : write(draft.default),
  };
}

/** All the types of a signature. Each parameter's follows its name, which `bindAll` looks for. */
export function typesIn({ typeParameters, thisType, parameters, returnType, predicate }: SignatureDraft): Code {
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
export function outsideInterface(draft: SignatureDraft): SignatureDraft {
  return draft.predicate?.subject === "this" ? { ...draft, predicate: undefined } : draft;
}
