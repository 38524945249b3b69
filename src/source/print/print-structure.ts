// Types that have no name: tuples, functions and object literals.

import { type FunctionLikeBase, ModifierFlags, SyntaxKind } from "typescript/ast";
import {
  ElementFlags,
  type IndexInfo,
  type ObjectType,
  type Signature,
  SymbolFlags,
  type Symbol as TsSymbol,
  type TupleTypeReference,
  type Type,
  TypeFlags,
  type TypeParameter,
  TypePredicateKind,
} from "typescript/sync";
import { type Code, join, unwritable } from "../data/code.js";
import type { ParameterShape, PredicateDraft, TypeParameterDraft } from "../data/drafts.js";
import { propertyKey } from "../data/identifiers.js";
import { signatureCode } from "../data/signature-code.js";
import { symbolKeyOf } from "../names/member-keys.js";
import { declarationsOf, type Project } from "../program/project.js";
import { asFunction, hasModifier, hasSymbolKey, isDeclaredMethod } from "../program/type-facts.js";
import { typeArgumentsOf } from "../program/type-parts.js";
import { shapesOfSignature, tupleLabels } from "./parameters.js";
import { Precedence, type Printed, primary, type TypePrinter } from "./printed.js";

export function printTuple(printer: TypePrinter, type: TupleTypeReference): Printed {
  const tuple = type.getTarget();
  const types = typeArgumentsOf(printer.project, type);
  const labels = tupleLabels(tuple);
  const elements = tuple.elementFlags.map((flags, index): Code => {
    const [element, label] = [types[index] as Type, labels?.[index]];
    if (flags & ElementFlags.Optional) {
      const code = printOptional(printer, element, label ? Precedence.loose : Precedence.primary);
      return label ? [`${label}?: `, code] : [code, "?"];
    }
    const code =
      flags & ElementFlags.Rest ? [printer.print(element, Precedence.primary), "[]"] : printer.print(element);
    return [flags & ElementFlags.Variable ? "..." : "", label ? `${label}: ` : "", code];
  });
  const code: Code = ["[", join(elements, ", "), "]"];
  return tuple.readonly ? { code: ["readonly ", code], precedence: Precedence.prefix } : primary(code);
}

export function printStructure(printer: TypePrinter, type: ObjectType): Printed {
  const [calls, constructs] = [type.getCallSignatures(), type.getConstructSignatures()];
  const [only, ...others] = [...calls, ...constructs];
  if (only && others.length + type.getProperties().length + type.getIndexInfos().length === 0) {
    const prefix = only.isAbstract ? "abstract new " : constructs.length > 0 ? "new " : "";
    return { code: [prefix, printSignature(printer, only, " => ")], precedence: Precedence.loose };
  }
  return primary(printMembers(printer, type));
}

export function printMembers(printer: TypePrinter, type: ObjectType): Code {
  const [calls, constructs] = [type.getCallSignatures(), type.getConstructSignatures()];
  const [properties, indexes] = [type.getProperties(), type.getIndexInfos()];
  if (constructs.some(({ isAbstract }) => isAbstract)) return unwritable();
  const members = [
    ...calls.map((each) => printSignature(printer, each, ": ")),
    ...constructs.map((each) => ["new ", printSignature(printer, each, ": ")]),
    ...indexes.map((each) => [indexKey(each, printer.print(each.keyType)), printer.print(each.valueType)]),
    ...properties.flatMap((each) => printMember(printer, type, each)),
  ];
  return members.length === 0 ? "{}" : ["{ ", join(members, "; "), " }"];
}

/** An index signature up to its value. */
export function indexKey({ isReadonly }: IndexInfo, keyType: Code): Code {
  return [isReadonly ? "readonly [key: " : "[key: ", keyType, "]: "];
}

/** The type of each parameter. One with a default value also takes `undefined`, which its symbol does not say. */
export function parameterTypes(project: Project, signature: Signature, shapes: readonly ParameterShape[]): Type[] {
  const symbols = signature.getParameters();
  project.prefetchTypes(symbols);
  return symbols.map((symbol, index) => {
    const hasDefault =
      (symbol.valueDeclaration?.resolve() as { initializer?: unknown } | undefined)?.initializer !== undefined;
    return hasDefault && !shapes[index]?.isOptional
      ? project.checker.getParameterType(signature, index)
      : project.typeOf(symbol);
  });
}

/** `print` may give up on a constraint or a default by calling `unwritable`. */
export function draftTypeParameter(
  project: Project,
  parameter: TypeParameter,
  print: (type: Type, isDefault: boolean) => Code,
): TypeParameterDraft {
  const [constraint, fallback] = [parameter.getConstraint(), parameter.getDefault()];
  const symbol = parameter.getSymbol();
  return {
    variable: project.variableFor(parameter),
    isConst: symbol !== undefined && declarationsOf(symbol).some((each) => hasModifier(each, ModifierFlags.Const)),
    constraint: constraint && print(constraint, false),
    default: fallback && print(fallback, true),
  };
}

export function draftPredicate(
  project: Project,
  signature: Signature,
  shapes: readonly ParameterShape[],
  print: (type: Type) => Code,
): PredicateDraft | undefined {
  if (!(signature.getReturnType().flags & (TypeFlags.Boolean | TypeFlags.Void))) return undefined;
  // Most callbacks are declared to return `void`, and reading that from the syntax saves a round trip.
  const declaration = signature.declaration?.resolve() as FunctionLikeBase | undefined;
  if (declaration?.type?.kind === SyntaxKind.VoidKeyword) return undefined;
  const predicate = project.checker.getTypePredicateOfSignature(signature);
  if (!predicate) return undefined;
  const isOfThis = predicate.kind === TypePredicateKind.This || predicate.kind === TypePredicateKind.AssertsThis;
  return {
    subject: isOfThis ? "this" : (shapes[predicate.parameterIndex]?.name ?? unwritable()),
    asserts: predicate.kind === TypePredicateKind.AssertsThis || predicate.kind === TypePredicateKind.AssertsIdentifier,
    type: predicate.type && print(predicate.type),
  };
}

function printSignature(printer: TypePrinter, signature: Signature, separator: ": " | " => "): Code {
  const { project } = printer;
  const print = (type: Type): Code => printer.print(type);
  const shapes = shapesOfSignature(signature);
  const types = parameterTypes(project, signature, shapes);
  const self = signature.getThisParameter();
  const predicate = draftPredicate(project, signature, shapes, print);
  if (predicate?.subject === "this") return unwritable();
  const draft = {
    typeParameters: signature.getTypeParameters().map((each) => draftTypeParameter(project, each, print)),
    thisType: self && print(project.typeOf(self)),
    parameters: shapes.map((shape, index) => {
      const type = types[index] as Type;
      return { ...shape, type: shape.isOptional ? printer.printDefined(type) : print(type) };
    }),
    returnType: print(signature.getReturnType()),
    predicate,
  };
  return signatureCode(draft, separator);
}

function printMember(printer: TypePrinter, owner: Type, member: TsSymbol): Code[] {
  const { project } = printer;
  // A setter may take another type than its getter gives.
  if (member.flags & SymbolFlags.SetAccessor || member.name.includes("\uFFFD")) return unwritable();
  const name = hasSymbolKey(member)
    ? ["[", symbolKeyOf(printer.namer, owner, member) ?? unwritable(), "]"]
    : propertyKey(member.name);
  const isOptional = (member.flags & SymbolFlags.Optional) !== 0;
  const key: Code = [name, isOptional ? "?" : ""];
  const method = isDeclaredMethod(member) ? asFunction(project.typeOf(member)) : undefined;
  if (method) return method.getCallSignatures().map((each) => [key, printSignature(printer, each, ": ")]);
  const isExact = isOptional && project.settings.options.exactOptionalPropertyTypes;
  const type = isExact ? project.checker.getNonMissingTypeOfSymbol(member) : project.typeOf(member);
  const code = isOptional ? printOptional(printer, type, Precedence.loose) : printer.print(type);
  return [[project.checker.isReadonlySymbol(member) ? "readonly " : "", key, ": ", code]];
}

/** Under `exactOptionalPropertyTypes`, an `undefined` that the author wrote beside a question mark means something. */
function printOptional(printer: TypePrinter, type: Type, precedence: Precedence): Code {
  const { checker, settings } = printer.project;
  const isWritten =
    settings.options.exactOptionalPropertyTypes &&
    type.isUnionType() &&
    type.getTypes().includes(checker.getUndefinedType());
  return isWritten ? printer.print(type, precedence) : printer.printDefined(type, precedence);
}
