import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { error } from "../../shared/problems.js";
import { applied, type Code, query, tryWriting, unwritable, type Variable } from "../data/code.js";
import type { HeaderDraft } from "../data/drafts.js";
import { Choice, type DependencyDraft, type MockDraft, type TypeDraft } from "../data/drafts.js";
import { propertyKey } from "../data/identifiers.js";
import { type Maker, makerOf } from "../find/makers.js";
import { printIn, type Tools } from "../members/subject.js";
import { type Drafting, withoutMembers } from "../members/targets.js";
import { overloadType, returnType } from "../print/derived-types.js";
import { draftTypeParameter } from "../print/print-structure.js";
import { unionParts } from "../program/type-facts.js";
import type { ConfiguredMocks } from "./configured-mocks.js";
import { type Dependency, hasProperties, holdsDependencies, parametersOf, propertiesOf } from "./dependencies.js";
import { DependencyMocks } from "./dependency-mocks.js";

/** Describes what a class or a factory depends on. */
export function draftHarness(drafting: Drafting, configured: ConfiguredMocks): MockDraft {
  const { tools, located, subject, identity } = drafting;
  const { signature, later, isConstructor } = makerOf(located) as Maker;
  const value = makerValue(drafting);

  const header = located.isValue ? signatureHeader(tools, signature) : identity.header;
  const variables = header.current.typeParameters.map(({ variable }) => variable);
  const typeOfMaker: Code = ["typeof ", query(value)];
  // Type arguments would select among the overloads, and so change which one is meant.
  const functionType = overloadType(later === 0 ? applied(typeOfMaker, variables) : typeOfMaker, later, isConstructor);
  const parameters = parametersOf(tools, signature, functionType);
  const takesObject = takesDependencyObject(drafting, signature, parameters);
  const dependencies = takesObject ? propertiesOf(tools, parameters[0] as Dependency) : parameters;

  const mocks = new DependencyMocks(drafting, configured, header, variables);
  const names = new Set(["subject", ...dependencies.map(({ name }) => name)]);
  const freeName = (name: string): string => (names.has(name) ? freeName(`${name}_`) : name);
  const draftDependency = (dependency: Dependency): DependencyDraft => {
    const { key, doc, type, isOptional, isRest } = dependency;
    const name = dependency.name === "subject" ? freeName("subject") : dependency.name;
    return {
      name,
      key: propertyKey(name),
      sourceKey: key,
      doc,
      type: Choice.among(typeCandidates(tools, variables, dependency)),
      isOptional,
      isRest,
      acceptsUndefined: isOptional || acceptsUndefined(type),
      mock: mocks.of(dependency),
    };
  };
  const subjectType = located.isValue ? returnType(functionType) : subject.code;
  return {
    ...withoutMembers({ ...identity, header }, located.isValue ? typeOfMaker : subject.code),
    harness: {
      value,
      isConstructor,
      takesObject,
      signatureType: later === 0 ? typeOfMaker : functionType,
      subjectType,
      dependencies: dependencies.map(draftDependency),
    },
  };
}

/** The class or function as an expression, for which the harness loads its module. */
function makerValue({ tools: { namer, project }, located }: Drafting): Code {
  const { exporter, root, path, symbol } = located;
  const file = exporter && "file" in exporter.ref ? project.program.getSourceFile(exporter.ref.file) : undefined;
  const found = !exporter || (file && !namer.isNearby(file)) ? namer.search(symbol, "value") : undefined;
  const first = exporter ? namer.exportOf(exporter.ref, root.name, root.symbol, "value") : root.name;
  return found ?? [first, ...path.map((segment) => `.${segment}`)];
}

/** A factory's type parameters. Where one cannot be written there are none, and the constraints stand in. */
function signatureHeader(tools: Tools, signature: Signature): MockDraft["header"] {
  const parameters = signature.getTypeParameters();
  const variables = parameters.map((each) => tools.project.variableFor(each));
  const bound = (type: Type): Code =>
    (printIn(tools, variables, type) ?? printIn(tools, variables, type, { expandsInterfaces: true }) ?? unwritable())
      .code;
  const typeParameters = tryWriting(() =>
    parameters.map((each) => ({ ...draftTypeParameter(tools.project, each, bound), isConst: false })),
  );
  return Choice.only<HeaderDraft>({ typeParameters: typeParameters ?? [], isRisky: false });
}

function takesDependencyObject(drafting: Drafting, signature: Signature, parameters: Dependency[]): boolean {
  const { tools, plan, problems } = drafting;
  const [only, ...others] = parameters;
  const isPossible = only !== undefined && others.length === 0 && hasProperties(only);
  const wanted = plan.templateData.dependencies;
  if (wanted === "properties" && !isPossible) {
    const message = `\`dependencies: properties\` needs one parameter that is an object, and ${plan.target.name} has other parameters.`;
    problems.push(error(plan.templateDataPlaces.dependencies ?? plan.place, message, "Remove the setting."));
  }
  if (!isPossible || wanted === "parameters") return false;
  return wanted === "properties" || holdsDependencies(tools.project, signature, only);
}

function* typeCandidates(tools: Tools, variables: Variable[], { type, derived }: Dependency): Generator<TypeDraft> {
  const printed = printIn(tools, variables, type);
  if (printed) yield printed;
  yield { code: derived, isRisky: false };
}

function acceptsUndefined(type: Type): boolean {
  return unionParts(type).some(({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Void | TypeFlags.AnyOrUnknown));
}
