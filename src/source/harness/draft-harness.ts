import { type Signature, type Type, TypeFlags } from "typescript/sync";
import { error } from "../../shared/problems.js";
import { Choice } from "../data/choice.js";
import { applied, type Code, query, tryWriting, unwritable, type Variable } from "../data/code.js";
import type { DependencyDraft, HeaderDraft, MockDraft, TypeDraft } from "../data/drafts.js";
import { propertyKey } from "../data/identifiers.js";
import { nameOfDefault } from "../defaults/defaults.js";
import { type Maker, makerOf } from "../find/makers.js";
import { printIn, type Tools } from "../members/subject.js";
import { type Drafting, withoutMembers } from "../members/targets.js";
import { overloadType, returnType } from "../print/derived-types.js";
import { draftTypeParameter } from "../print/print-structure.js";
import { unionParts } from "../program/type-facts.js";
import { withTokens } from "./angular-tokens.js";
import type { ConfiguredMocks } from "./configured-mocks.js";
import { type Dependency, hasProperties, holdsDependencies, parametersOf, propertiesOf } from "./dependencies.js";
import { DependencyMocks } from "./dependency-mocks.js";
import { ANGULAR, angularUseOf } from "./inject-calls.js";
import { nestFieldsOf } from "./nest-fields.js";

/** Describes what a class or a factory depends on. */
export function draftHarness(drafting: Drafting, configured: ConfiguredMocks): MockDraft {
  const { tools, located, subject, identity } = drafting;
  const maker = makerOf(located) as Maker;
  const { signature, later, isConstructor } = maker;
  const value = makerValue(drafting);

  const header = located.isValue ? signatureHeader(tools, signature) : identity.header;
  const variables = header.current.typeParameters.map(({ variable }) => variable);
  const typeOfMaker: Code = ["typeof ", query(value)];
  // Type arguments would select among the overloads, and so change which one is meant.
  const functionType = overloadType(later === 0 ? applied(typeOfMaker, variables) : typeOfMaker, later, isConstructor);
  const parameters = parametersOf(tools, signature, functionType);
  const takesObject = takesDependencyObject(drafting, signature, parameters);
  const passed = takesObject ? propertiesOf(tools, parameters[0] as Dependency) : parameters;
  const subjectType = located.isValue ? returnType(functionType) : subject.code;
  const built = isConstructor ? { type: signature.getReturnType(), code: subjectType } : undefined;
  const { calls, needsContext } = angularUseOf(tools.project, located.symbol, maker);
  const dependencies = [
    ...withTokens(tools, passed, calls, { maker: signature.declaration?.resolve(), built, variables }),
    ...(built ? nestFieldsOf(tools.project, built.type, built.code) : []),
  ];

  const mocks = new DependencyMocks(drafting, configured, header, variables);
  const names = freeNames(dependencies.map(({ name }) => name));
  const draftDependency = (dependency: Dependency, index: number): DependencyDraft => {
    const { key, doc, type, isOptional, isRest, isInjected = false, field = null, token } = dependency;
    const name = names[index] as string;
    const mock = mocks.of(dependency);
    const byDefault = mock || isOptional || isRest ? undefined : tools.defaults?.of(type);
    return {
      name,
      key: propertyKey(name),
      sourceKey: key,
      doc,
      type: Choice.among(typeCandidates(tools, variables, dependency)),
      isOptional,
      isRest,
      // A container refuses to go without one that is not optional, whatever its type.
      acceptsUndefined: isOptional || (!isInjected && !token && acceptsUndefined(type)),
      isInjected,
      field,
      token,
      mock,
      default: byDefault && nameOfDefault(byDefault, tools.namer),
    };
  };
  return {
    ...withoutMembers({ ...identity, header }, located.isValue ? typeOfMaker : subject.code),
    harness: {
      value,
      isConstructor,
      takesObject,
      needsInjectionContext: needsContext && hasInjectionContext(drafting, calls.length > 0),
      signatureType: later === 0 ? typeOfMaker : functionType,
      subjectType,
      dependencies: dependencies.map(draftDependency),
    },
  };
}

/** A name that is `subject`, or that an earlier dependency has, gets `_` appended until it is free. */
function freeNames(wanted: readonly string[]): string[] {
  const taken = new Set(["subject", ...wanted]);
  return wanted.map((name, index) => {
    if (name !== "subject" && wanted.indexOf(name) === index) return name;
    let free = name;
    while (taken.has(free)) free += "_";
    taken.add(free);
    return free;
  });
}

/** Whether the harness's file can import what it needs of Angular. It is an error if the subject `injects`. */
function hasInjectionContext({ tools: { project }, plan, path, problems }: Drafting, injects: boolean): boolean {
  const core = project.moduleOfSpecifier(ANGULAR, path);
  if (core && project.exportsOf(core).some(({ name }) => name === "runInInjectionContext")) return true;
  const message = `${plan.target.name} uses \`inject()\`, so its harness must import \`runInInjectionContext\` from ${ANGULAR}.`;
  const fix = "Install Angular 16 or later where the harness is written, or give mocks to `TestBed`.";
  if (injects) problems.push(error(plan.place ?? plan.target.place, message, fix));
  return false;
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
