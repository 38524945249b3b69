// Which of a maker's parameters, or of the properties of its one parameter, are its dependencies.

import { isObjectBindingPattern, isParameterDeclaration, type Node, SyntaxKind } from "typescript/ast";
import { ElementFlags, type Signature, SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { TEXT_FUNCTIONS } from "../../shared/text-functions.js";
import type { Code } from "../data/code.js";
import { parameterNames } from "../data/identifiers.js";
import { EMPTY_CLASS, obstacleOf, PLAIN_DATA, passedOver } from "../find/classify.js";
import { docOf } from "../members/docs.js";
import type { Tools } from "../members/subject.js";
import { keyOf } from "../names/member-keys.js";
import { defined, memberType, parameterType } from "../print/derived-types.js";
import { namesOfRest, shapesOfSignature, tupleLabels } from "../print/parameters.js";
import { parameterTypes } from "../print/print-structure.js";
import { declarationsOf, type Project } from "../program/project.js";
import {
  hasSignatures,
  hasSymbolKey,
  heldType,
  intersectionParts,
  isArray,
  isDeclaredMethod,
  isMethod,
  isOpen,
  isPublic,
} from "../program/type-facts.js";

export interface Dependency {
  name: string;
  /** A property's key, or a parameter's name. */
  key: Code;
  doc: string[];
  type: Type;
  /** Its type as derived from the class or function, which always compiles: `Parameters<typeof create>[0]`. */
  derived: Code;
  isOptional: boolean;
  isRest: boolean;
  /** The field that NestJS assigns it to. */
  field?: string;
  /** What Angular's `inject()` is given for it. */
  token?: Code;
  /** It is no parameter, nor a property of one. */
  isInjected?: boolean;
}

type Parameter = Omit<Dependency, "key" | "derived">;

/** The standard classes that hold a value. They have methods, but a test gives a real one. */
const VALUE_CLASSES =
  /^(Date|RegExp|URL|URLSearchParams|Headers|Promise|PromiseLike|Iterable|Object|Function|(Readonly|Weak)?(Map|Set)|\w*Array|\w*Buffer)$/;
/** What an object of dependencies, or its type, is usually called. */
const DEPENDENCIES_NAME = /(deps|dependencies)$/i;
const LIKELY_NAMES = /(options|opts|params|props|args|config|context|ctx|services|ports|cradle)$/i;

/** Whether a mock is what a test wants for the type. */
export function isMockable(project: Project, type: Type): boolean {
  if (obstacleOf(type) || isOpen(type)) return false;
  const isValueClass = (symbol: TsSymbol | undefined): boolean =>
    symbol !== undefined &&
    VALUE_CLASSES.test(symbol.name) &&
    (symbol.name === "Buffer" || project.isStandard(symbol.declarations[0]));
  if (intersectionParts(type).some((part) => isValueClass(part.getSymbol()))) return false;
  const reason = passedOver(project, type);
  return reason !== PLAIN_DATA && reason !== EMPTY_CLASS && !isOptions(project, type);
}

/** Data with a callback or two that may be left out, as `{ retries: number; onRetry?(): void }` is. */
function isOptions(project: Project, type: Type): boolean {
  if (hasSignatures(type)) return false;
  const members = type.getProperties().filter(isPublic);
  const methods = members.filter((member) => isMethod(project, member));
  return methods.length < members.length && methods.every(({ flags }) => flags & SymbolFlags.Optional);
}

/** `functionType` is the signature as a type. */
export function parametersOf({ project }: Tools, signature: Signature, functionType: Code): Dependency[] {
  const shapes = shapesOfSignature(signature);
  const types = parameterTypes(project, signature, shapes);
  const declarations = signature.getParameters().map((each) => declarationsOf(each)[0]);
  const parameters = shapes.flatMap((shape, index): Parameter[] => {
    const [type, declaration] = [types[index] as Type, declarations[index]];
    const spread = shape.isRest ? elementsOf(project, type, shape.name) : undefined;
    if (spread) return spread;
    // A parameter that is taken apart has no name, so it gets that of its type.
    const typeName = isDestructured(declaration) ? nameOfType(type) : undefined;
    const name = typeName === undefined ? shape.name : TEXT_FUNCTIONS.firstLower(typeName);
    const isOptional = shape.isRest ? isArray(project, type) : shape.isOptional || hasDefault(declaration);
    return [{ name, type, isOptional, isRest: shape.isRest, doc: docOf(declaration) }];
  });
  const names = parameterNames(parameters.map(({ name }) => name));
  return parameters.map((each, index) => ({
    ...each,
    name: names[index] as string,
    key: names[index] as string,
    derived: parameterType(functionType, each, index, false),
  }));
}

/** The parameters that `...args: ConstructorParameters<typeof Base>` stands for. Absent where they have no end. */
function elementsOf(project: Project, type: Type, name: string): Parameter[] | undefined {
  if (!type.isTupleType() || !namesOfRest(type, name)) return undefined;
  const types = project.checker.getTypeArguments(type);
  const labels = tupleLabels(type.getTarget());
  return type.getTarget().elementFlags.map((flags, index) => ({
    name: labels?.[index] ?? `${name}${index}`,
    type: types[index] as Type,
    isOptional: (flags & ElementFlags.Optional) !== 0,
    isRest: false,
    doc: [],
  }));
}

export function propertiesOf({ project, namer }: Tools, parameter: Dependency): Dependency[] {
  const owner = parameter.type.getNonNullableType();
  const derived = owner === parameter.type ? parameter.derived : defined(parameter.derived);
  return fieldsOf(owner).flatMap((member) => {
    const key = keyOf(namer, owner, member, false);
    if (!key) return [];
    return {
      name: key.name,
      key: key.key,
      doc: docOf(declarationsOf(member)[0]),
      type: project.checker.getNonMissingTypeOfSymbol(member),
      derived: memberType(derived, key.keyType, false),
      isOptional: (member.flags & SymbolFlags.Optional) !== 0,
      isRest: false,
    };
  });
}

/** Whether the parameter can be put together from its public properties. */
export function hasProperties({ type, isRest }: Dependency): boolean {
  const owner = type.getNonNullableType();
  if (isRest || obstacleOf(owner) || isOpen(owner) || owner.isUnionType()) return false;
  return !hasSignatures(owner) && fieldsOf(owner).length === owner.getProperties().length && fieldsOf(owner).length > 0;
}

/** Whether a maker's only parameter holds its dependencies, and is not itself the one dependency. */
export function holdsDependencies(project: Project, signature: Signature, parameter: Dependency): boolean {
  const owner = parameter.type.getNonNullableType();
  const fields = fieldsOf(owner);
  if (fields.some(({ declarations }) => project.isStandard(declarations[0]))) return false;
  if (isDestructured(declarationsOf(signature.getParameters()[0] as TsSymbol)[0])) return true;
  if ((owner.getSymbol()?.flags ?? 0) & SymbolFlags.Class) return false;

  const mockable = fields.filter((member) => isMockable(project, heldType(project, member)));
  const names = [parameter.name, nameOfType(owner) ?? ""];
  if (names.some((name) => DEPENDENCIES_NAME.test(name))) return mockable.length > 0;
  if (fields.some(isDeclaredMethod)) return false;
  // `{ find: (id: string) => Order }` is how some write a method, while `{ notify: Notify }` names a dependency.
  const isWrittenAsMethod = (member: TsSymbol): boolean =>
    (declarationsOf(member)[0] as { type?: Node } | undefined)?.type?.kind === SyntaxKind.FunctionType;
  return mockable.some((member) => !isWrittenAsMethod(member) || names.some((name) => LIKELY_NAMES.test(name)));
}

/** The type's declared name, where that describes it. `Pick` and the like do not, nor does a module's path. */
export function nameOfType(type: Type): string | undefined {
  const symbol = type.isMappedType() && type.getAliasTypeArguments().length > 0 ? undefined : type.getAliasSymbol();
  const { name = "__" } = symbol ?? type.getSymbol() ?? {};
  return isIdentifierName(name) && !name.startsWith("__") && name !== "default" ? name : undefined;
}

function fieldsOf(owner: Type): TsSymbol[] {
  return owner.getProperties().filter((member) => isPublic(member) && !hasSymbolKey(member));
}

function hasDefault(declaration: Node | undefined): boolean {
  return declaration !== undefined && isParameterDeclaration(declaration) && declaration.initializer !== undefined;
}

function isDestructured(declaration: Node | undefined): boolean {
  return declaration !== undefined && isParameterDeclaration(declaration) && isObjectBindingPattern(declaration.name);
}
