import { toBoolean } from "../../config/schema/boolean.js";
import type { PlannedMock } from "../../model/planned.js";
import { STYLES } from "../../model/styles.js";
import { error, type Problem } from "../../shared/problems.js";
import { suggest } from "../../shared/suggest.js";
import { type Code, join, quote } from "../data/code.js";
import type { MockDraft } from "../data/drafts.js";
import { mapDrafts } from "../data/map-drafts.js";

/** The name of a callable mock's own call, as in the `func` style. */
const CALL = "()";

/** The mock with `lenient` set on it and on those that it holds, from the `lenient` of its `template-data`. */
export function withLenient(root: MockDraft, plan: PlannedMock, problems: Problem[]): MockDraft {
  // In a user's own template the key may mean anything.
  const setting = STYLES.get(plan.template.value)?.mayBeLenient ? plan.templateData.lenient : undefined;
  if (toBoolean(setting) === true) return whollyLenient(root);
  if (!Array.isArray(setting)) return root;

  const names = setting.filter((each) => typeof each === "string");
  const known = listableNames(root, "");
  for (const name of names.filter((each) => !known.includes(each))) {
    const message = `\`lenient\` names \`${name}\`, which is no mocked method of ${root.name}.`;
    problems.push(error(plan.templateDataPlaces.lenient ?? plan.place, message, suggest(name, known)));
  }
  return withListed(root, "", new Set(names));
}

function whollyLenient(draft: MockDraft): MockDraft {
  return mapDrafts(draft, (each) => ({ ...each, lenient: "true" }));
}

/** The key of each of the mock's own functions, by the name under which it is listed. */
function functionKeys({ call, members }: MockDraft, prefix: string): Map<string, Code> {
  const keys = new Map<string, Code>(call ? [[prefix + CALL, quote(CALL)]] : []);
  for (const member of members) if (member.function) keys.set(prefix + member.name, member.keyValue);
  return keys;
}

/** A method such as `info`, a nested mock such as `chat`, and its methods as `chat.post`. */
function listableNames(draft: MockDraft, prefix: string): string[] {
  const deeper = draft.members.flatMap(({ name, nested }) =>
    nested ? [prefix + name, ...listableNames(nested, `${prefix}${name}.`)] : [],
  );
  return [...functionKeys(draft, prefix).keys(), ...deeper];
}

function withListed(draft: MockDraft, prefix: string, listed: ReadonlySet<string>): MockDraft {
  const chosen = [...functionKeys(draft, prefix)].flatMap(([name, key]) => (listed.has(name) ? [key] : []));
  const members = draft.members.map((member) => {
    const { nested } = member;
    const name = prefix + member.name;
    if (!nested) return member;
    return { ...member, nested: listed.has(name) ? whollyLenient(nested) : withListed(nested, `${name}.`, listed) };
  });
  return { ...draft, members, ...(chosen.length > 0 && { lenient: ["[", join(chosen, ", "), "]"] }) };
}
