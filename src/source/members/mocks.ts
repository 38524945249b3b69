import { SyntaxKind } from "typescript/ast";
import { SymbolFlags, type TypeParameter } from "typescript/sync";
import { toBoolean } from "../../config/schema/boolean.js";
import type { Placed, PlannedMock } from "../../model/planned.js";
import { error, type Problem, warning } from "../../shared/problems.js";
import { suggest } from "../../shared/suggest.js";
import { applied, type Code, query } from "../data/code.js";
import { Choice, type MockDraft } from "../data/drafts.js";
import { typeNameFrom } from "../data/identifiers.js";
import { obstacleOf } from "../find/classify.js";
import type { Located } from "../find/lookup.js";
import { referenceTo } from "../names/namer.js";
import { defined, memberType } from "../print/derived-types.js";
import { isInstalled } from "../program/import-graph.js";
import { declarationsOf } from "../program/project.js";
import { typeParametersOf } from "../program/type-facts.js";
import { docOf } from "./docs.js";
import { markLenient } from "./lenient.js";
import { draftBody, type Member, membersOf } from "./members.js";
import type { Subject, Tools } from "./subject.js";
import { headerSpellings } from "./value-types.js";
import { heldType, pathAfterWildcard, wildcardAdvice } from "./wildcard.js";

const TYPE_DECLARATIONS = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.TypeAliasDeclaration,
];

/** What is left of a `nested` path at one level. */
type NestedPath = Placed<string[]>;

type Identity = Pick<MockDraft, "name" | "mockName" | "kind" | "doc" | "header">;

/** Adds to `problems` what is wrong with the mock's settings. Absent where the output file cannot name the target. */
export function draftMock(
  tools: Tools,
  located: Located,
  plan: PlannedMock,
  problems: Problem[],
): MockDraft | undefined {
  const { target } = plan;
  const name = nameOfTarget(tools, located);
  if (name === undefined) {
    const message = `${target.name} cannot be imported where its mock is written.`;
    problems.push(
      error(
        plan.place ?? target.place,
        message,
        "List it under the name of its package, not under a path into `node_modules`.",
      ),
    );
    return undefined;
  }
  const parameters = typeParametersOfTarget(tools, located);
  const variables = parameters.map((each) => tools.project.variableFor(each));
  const declarations = declarationsOf(located.symbol);
  const subject: Subject = {
    type: located.type,
    symbol: located.isValue ? undefined : located.symbol,
    code: located.isValue ? ["typeof ", query(name)] : applied(name, variables),
    closedCode: located.isValue
      ? ["typeof ", query(name)]
      : applied(
          name,
          variables.map(() => "never"),
        ),
    variables,
    declarations: located.isValue ? [] : declarations.filter(({ kind }) => TYPE_DECLARATIONS.includes(kind)),
    isModule: target.exportName === "typeof *",
  };
  const identity: Identity = {
    name: target.name,
    mockName: plan.mockName,
    kind: target.kind,
    doc: subject.isModule
      ? []
      : ([...subject.declarations, ...declarations].map(docOf).find((lines) => lines.length > 0) ?? []),
    header: new Choice(headerSpellings(tools, subject, name, parameters)),
  };
  const paths = plan.nested.map(({ value, place }) => ({ value: value.split("."), place: place ?? plan.place }));
  const selection = plan.members?.map(({ value, place }) => ({ value, place: place ?? plan.place }));
  const draft = draftSubject(tools, subject, identity, selection, paths, problems);
  const wildcard = paths.find(({ value }) => value.join() === "*");
  const advice = wildcard && !draft.members.some(({ nested }) => nested) && wildcardAdvice(tools.project, subject.type);
  if (advice) problems.push(warning(wildcard.place, `\`nested: "*"\` nests nothing in ${target.name}.`, advice));
  markLenient(draft, plan, problems);
  return { ...draft, classValue: classValueOf(tools, located, plan, problems) };
}

function nameOfTarget({ namer, project }: Tools, { exporter, head, path, symbol }: Located): Code | undefined {
  const file = exporter && "file" in exporter.ref ? project.program.getSourceFile(exporter.ref.file) : undefined;
  if (file && !namer.isNearby(file) && namer.search(symbol, "type")) return namer.search(symbol, "type");
  if (file && isInstalled(file.fileName) && !namer.isNearby(file)) return undefined;
  const first: Code = exporter
    ? referenceTo(exporter.ref, head.name, head.symbol, "type")
    : { kind: "reference", name: head.name };
  return [first, ...path.map((segment) => `.${segment}`)];
}

function typeParametersOfTarget({ project }: Tools, { type, symbol, isValue }: Located): readonly TypeParameter[] {
  if (isValue) return [];
  if (!(symbol.flags & SymbolFlags.TypeAlias)) return type.isClassOrInterface() ? type.getLocalTypeParameters() : [];
  const written = declarationsOf(symbol).flatMap((each) =>
    each.kind === SyntaxKind.FunctionDeclaration ? [] : typeParametersOf(each),
  );
  return written.map(
    (each) => project.checker.getDeclaredTypeOfSymbol(project.checker.getSymbolOfDeclaration(each)) as TypeParameter,
  );
}

function classValueOf(
  { namer }: Tools,
  { symbol, isValue }: Located,
  plan: PlannedMock,
  problems: Problem[],
): Code | undefined {
  if (toBoolean(plan.templateData.instanceof) !== true || isValue || !(symbol.flags & SymbolFlags.Class))
    return undefined;
  const value = namer.name(symbol, "value");
  if (value === undefined) {
    const message = `\`instanceof\` needs the class ${plan.target.name} at run time, but only its type is exported.`;
    problems.push(
      error(
        plan.templateDataPlaces.instanceof ?? plan.place,
        message,
        "Export the class itself, or turn `instanceof` off for it.",
      ),
    );
  }
  return value;
}

function draftSubject(
  tools: Tools,
  subject: Subject,
  identity: Identity,
  selection: Placed<string>[] | undefined,
  paths: NestedPath[],
  problems: Problem[],
): MockDraft {
  const members = membersOf(tools, subject);
  const names = members.map(({ name }) => name);
  const unknown = (setting: string, { value, place }: Placed<string>): void => {
    if (!names.includes(value))
      problems.push(
        error(
          place,
          `\`${setting}\` names \`${value}\`, which is no public member of ${identity.name}.`,
          suggest(value, names),
        ),
      );
  };
  for (const each of selection ?? []) unknown("members", each);
  for (const { value, place } of paths) if (value[0] !== "*") unknown("nested", { value: value[0] ?? "", place });

  const nested = new Map<Member, MockDraft>();
  for (const member of paths.length > 0 ? members : []) {
    const draft = draftNested(tools, subject, identity, member, paths, problems);
    if (draft) nested.set(member, draft);
  }
  const selected = selection && new Set(selection.map(({ value }) => value));
  const isSelected = (member: Member): boolean => !selected || selected.has(member.name) || nested.has(member);
  return {
    ...identity,
    ...draftBody(tools, subject, members, isSelected, nested),
    type: subject.code,
    classValue: undefined,
  };
}

/** The mock of a property, if one of `paths` leads through it. */
function draftNested(
  tools: Tools,
  parent: Subject,
  identity: Identity,
  member: Member,
  paths: NestedPath[],
  problems: Problem[],
): MockDraft | undefined {
  const declared = tools.project.typeOf(member.symbol);
  const type = heldType(tools.project, member.symbol);
  const obstacle = member.isMethod ? "it is a method" : obstacleOf(type);
  const named = paths.filter(({ value }) => value[0] === member.name);
  const name = `${identity.name}.${member.name}`;
  if (obstacle) {
    problems.push(
      ...named
        .slice(0, 1)
        .map(({ place }) => error(place, `${name} cannot be a nested mock: ${obstacle}.`, "Remove it from `nested`.")),
    );
    return undefined;
  }
  const through = paths.flatMap(({ value: [first, ...rest], place }) => {
    const value = first === member.name ? rest : first === "*" && pathAfterWildcard(tools.project, type, rest);
    return value ? [{ value, place }] : [];
  });
  if (through.length === 0) return undefined;
  const derived = (owner: Code): Code =>
    type === declared ? memberType(owner, member.keyType, false) : defined(memberType(owner, member.keyType, false));
  const subject: Subject = {
    type,
    symbol: undefined,
    code: derived(parent.code),
    closedCode: derived(parent.closedCode),
    variables: parent.variables,
    declarations: [],
    isModule: false,
  };
  const own: Identity = {
    ...identity,
    name,
    mockName: identity.mockName + typeNameFrom(member.name),
    kind: "type",
    doc: [],
  };
  const deeper = through.filter(({ value }) => value.length > 0);
  return draftSubject(tools, subject, own, undefined, deeper, problems);
}
