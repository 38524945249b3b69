import { SymbolFlags } from "typescript/sync";
import { toBoolean } from "../../config/schema/boolean.js";
import type { Placed, PlannedMock } from "../../model/planned.js";
import { error, type Problem, warning } from "../../shared/problems.js";
import { suggest } from "../../shared/suggest.js";
import type { Code } from "../data/code.js";
import type { MockDraft } from "../data/drafts.js";
import { typeNameFrom } from "../data/identifiers.js";
import { obstacleOf } from "../find/classify.js";
import type { Located } from "../find/lookup.js";
import { defined, memberType } from "../print/derived-types.js";
import { heldType, isOpen } from "../program/type-facts.js";
import { withLenient } from "./lenient.js";
import { draftBody, type Member, membersOf } from "./members.js";
import type { Subject, Tools } from "./subject.js";
import type { Drafting, Identity } from "./targets.js";
import { pathAfterWildcard, wildcardAdvice } from "./wildcard.js";

/** What is left of a `nested` path at one level. */
type NestedPath = Placed<string[]>;

/** Adds to `problems` what is wrong with the mock's settings. */
export function draftMock({ tools, located, plan, problems, subject, identity }: Drafting): MockDraft {
  const { target } = plan;
  const paths = plan.nested.map(({ value, place }) => ({ value: value.split("."), place: place ?? plan.place }));
  const selection = plan.members?.map(({ value, place }) => ({ value, place: place ?? plan.place }));
  const draft = draftSubject(tools, subject, identity, selection, paths, problems);
  const wildcard = paths.find(({ value }) => value.join() === "*");
  const advice = wildcard && !draft.members.some(({ nested }) => nested) && wildcardAdvice(tools.project, subject.type);
  if (advice) problems.push(warning(wildcard.place, `\`nested: "*"\` nests nothing in ${target.name}.`, advice));
  return { ...withLenient(draft, plan, problems), classValue: classValueOf(tools, located, plan, problems) };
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
    const fix = "Export the class itself, or turn `instanceof` off for it.";
    problems.push(error(plan.templateDataPlaces.instanceof ?? plan.place, message, fix));
  }
  return value;
}

export function draftSubject(
  tools: Tools,
  subject: Subject,
  identity: Identity,
  selection: Placed<string>[] | undefined,
  paths: NestedPath[],
  problems: Problem[],
): MockDraft {
  const members = membersOf(tools, subject);
  const names = members.map(({ name }) => name);
  const checkName = (setting: string, { value, place }: Placed<string>): void => {
    const message = `\`${setting}\` names \`${value}\`, which is no public member of ${identity.name}.`;
    if (!names.includes(value)) problems.push(error(place, message, suggest(value, names)));
  };
  for (const each of selection ?? []) checkName("members", each);
  for (const { value, place } of paths) if (value[0] !== "*") checkName("nested", { value: value[0] ?? "", place });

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
    isModule: subject.isModule,
    isExtensible: !subject.type.isUnionType() && !isOpen(subject.type),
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
  const named = paths.find(({ value }) => value[0] === member.name);
  const name = `${identity.name}.${member.name}`;
  if (obstacle) {
    const message = `${name} cannot be a nested mock: ${obstacle}.`;
    if (named) problems.push(error(named.place, message, "Remove it from `nested`."));
    return undefined;
  }
  const through = paths.flatMap(({ value: [first, ...rest], place }) => {
    const value = first === member.name ? rest : first === "*" && pathAfterWildcard(tools.project, type, rest);
    return value ? [{ value, place }] : [];
  });
  if (through.length === 0) return undefined;
  const code = memberType(parent.code, member.keyType, false);
  const subject: Subject = {
    type,
    symbol: undefined,
    code: type === declared ? code : defined(code),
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
