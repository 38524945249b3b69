import { TEXT_FUNCTIONS } from "../../shared/text-functions.js";
import type { MockDraft } from "../data/drafts.js";
import { membersOf } from "../members/members.js";
import { draftMock } from "../members/mocks.js";
import type { Drafting } from "../members/targets.js";
import type { ExportingModule } from "../program/project.js";
import { enumsAmong } from "./enums.js";
import { standInsOf } from "./stand-ins.js";

/** A mock of all the module's exports, in which each class is a nested mock. */
export function draftModule(drafting: Drafting): MockDraft {
  const { tools, subject, plan, identity, located } = drafting;
  const { project } = tools;
  const isSelected = (name: string): boolean => plan.members?.some(({ value }) => value === name) ?? true;
  const values = membersOf(tools, subject).filter(({ name, isMethod }) => !isMethod && isSelected(name));
  const constructs = project.batch(values, ({ symbol }) => project.typeOf(symbol).getConstructSignatures.gen());
  const classes = values.filter(({ name }, index) => constructs[index]?.length && !/^\*$|\./.test(name));
  const draft = draftMock({
    ...drafting,
    plan: { ...plan, nested: [...plan.nested, ...classes.map(({ name }) => ({ value: name }))] },
    // Failures name it as the test does, and the nested mocks get the names of types.
    identity: { ...identity, name: plan.mockName, mockName: TEXT_FUNCTIONS.pascalcase(plan.mockName) },
  });
  // A class's comment would show only on a read of it, and makes up two thirds of an AWS client's file.
  const members = draft.members.map((each) => (each.nested?.construct ? { ...each, doc: [] } : each));
  const { ref } = located.exporter as ExportingModule;
  return {
    ...draft,
    members,
    mockName: plan.mockName,
    module: { ref, enums: enumsAmong(project, values), ...standInsOf(project, subject.type, draft) },
  };
}
