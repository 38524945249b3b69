import { toBoolean } from "../../config/schema/boolean.js";
import type { PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import { error, type Problem } from "../../shared/problems.js";
import { suggest } from "../../shared/suggest.js";
import { type Code, join, quote } from "../data/code.js";
import { type MockDraft, withNested } from "../data/drafts.js";

/** The name of a callable mock's own call, as in the `func` style. */
const CALL = "()";

/** Sets `lenient` on the mock and those that it holds, from the `lenient` of its `template-data`. */
export function markLenient(root: MockDraft, plan: PlannedMock, problems: Problem[]): void {
  // In a user's own template the key may mean anything.
  const setting = STYLES.get(plan.template.value)?.mayBeLenient ? plan.templateData.lenient : undefined;
  if (toBoolean(setting) === true) markWhole(root);
  if (!Array.isArray(setting)) return;

  const names = setting.filter((each) => typeof each === "string");
  const known = markListed(root, "", new Set(names));
  for (const name of names.filter((each) => !known.includes(each))) {
    const message = `\`lenient\` names \`${name}\`, which is no mocked method of ${root.name}.`;
    problems.push(error(plan.templateDataPlaces.lenient ?? plan.place, message, suggest(name, known)));
  }
}

function markWhole(draft: MockDraft): void {
  for (const each of withNested(draft)) each.lenient = "true";
}

/** Gives every name that could be listed: `info`, a nested mock such as `chat`, and its methods as `chat.post`. */
function markListed(draft: MockDraft, prefix: string, listed: ReadonlySet<string>): string[] {
  const keys = new Map<string, Code>(draft.call ? [[prefix + CALL, quote(CALL)]] : []);
  for (const member of draft.members) if (member.function) keys.set(prefix + member.name, member.keyValue);
  const chosen = [...keys].flatMap(([name, key]) => (listed.has(name) ? [key] : []));
  if (chosen.length > 0) draft.lenient = ["[", join(chosen, ", "), "]"];

  const deeper = draft.members.flatMap(({ name, nested }) => {
    if (!nested) return [];
    const known = markListed(nested, `${prefix}${name}.`, listed);
    if (listed.has(prefix + name)) markWhole(nested);
    return [prefix + name, ...known];
  });
  return [...keys.keys(), ...deeper];
}
