import { error } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import type { MockDraft } from "../data/drafts.js";
import type { ShapeDraft, TableDraft } from "../data/shapes.js";
import { BY_DEFAULTS } from "../find/classify.js";
import { type Drafting, withoutMembers } from "../members/targets.js";
import type { BuilderTables } from "./builder-tables.js";
import { classOf } from "./classes.js";

/** Describes the values of a type, for a template that builds them. */
export function draftData(drafting: Drafting, tables: BuilderTables): MockDraft {
  const { plan, problems, subject, identity } = drafting;
  const data = tables.of(plan);
  const obstacle = builderObstacleOf(drafting, data.root.shape);
  if (obstacle) {
    const message = `${code(identity.name)} cannot have a builder: ${obstacle}.`;
    problems.push(error(plan.place ?? plan.target.place, message, `Leave it out, and ${BY_DEFAULTS}.`));
  }
  const earlyUse = drafting.tools.defaults?.earlyUses()?.get(plan.mockName);
  if (earlyUse && usesDefaults(data.table)) {
    const message = `${code(plan.mockName)} may not have loaded when this line runs, since its file imports this one.`;
    problems.push(error(earlyUse, message, "Use it inside a function, and keep presets in another file."));
  }
  return { ...withoutMembers(identity, subject.code), data };
}

function usesDefaults({ roots }: TableDraft): boolean {
  const shapes = new Set(roots.map(({ shape }) => shape));
  for (const { parts } of shapes) for (const { shape } of parts) shapes.add(shape);
  return [...shapes].some(({ kind }) => kind === "default");
}

function builderObstacleOf({ tools, subject }: Drafting, { kind, values }: ShapeDraft): string | undefined {
  if (kind === "placeholder") return "no value of it can be made up";
  const lacksClass = kind === "instance" && values.length === 0 && classOf(tools.project, subject.type);
  return lacksClass ? "an instance needs its class at run time, and only its type is exported" : undefined;
}
