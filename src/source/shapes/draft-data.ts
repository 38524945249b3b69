import { error } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import type { MockDraft } from "../data/drafts.js";
import { typeNameFrom } from "../data/identifiers.js";
import { type Drafting, withoutMembers } from "../members/targets.js";
import { declarationsOf } from "../program/project.js";
import { presentParts } from "../program/type-facts.js";
import { ShapeGraph } from "./graph.js";
import type { TypeCache } from "./type-cache.js";

/** Describes the values of a type, for a template that builds them. */
export function draftData(
  { tools, located, plan, problems, subject, identity }: Drafting,
  typeCache: TypeCache,
): MockDraft {
  // A test that wants `null` or `undefined` needs no builder for it.
  const root =
    subject.type.isUnionType() && presentParts(subject.type).length > 0
      ? subject.type.getNonNullableType()
      : subject.type;
  const data = new ShapeGraph({ ...tools, typeCache }, root).build(
    typeNameFrom(identity.name),
    declarationsOf(located.symbol),
  );
  if (data.kind === "placeholder") {
    const message = `${code(identity.name)} cannot have a builder: no value of it can be made up.`;
    problems.push(error(plan.place ?? plan.target.place, message, "Leave it out, and use a real value in the test."));
  }
  return { ...withoutMembers(identity, subject.code), data };
}
