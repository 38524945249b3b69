import { STYLES } from "../../model/styles.js";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { type MockDraft, overloadsOf } from "../data/drafts.js";
import type { DraftedTarget } from "./drafted-file.js";

/**
 * Whether only compiling the mock can tell that it compiles. A user's own template may write anything, so it is not tried.
 *
 * A mock of a plain type is sure. Each of its members was copied from code that compiles or has been verified, and its
 * template puts them only where any type may stand. Its table has the names that `keyof` gives, and the mock's type has
 * the target itself as a part, which the compiler accepts without comparing members.
 */
export function needsTrial({ plan, located: { type }, draft }: DraftedTarget): boolean {
  const style = STYLES.get(plan.template.value);
  if (!style) return false;
  const restatesMembers = style.isMock && style.model === "members";
  return !(restatesMembers && plan.replaceTypes.length === 0 && type.isObjectType() && isPlain(draft));
}

function isPlain(draft: MockDraft): boolean {
  const { header, call, construct, indexSignatures, classValue, isModule, members } = draft;
  return (
    header.current.typeParameters.length === 0 &&
    !(call || construct || indexSignatures.length > 0 || classValue || isModule) &&
    members.every(
      ({ name, isChecked, nested, type }) => isIdentifierName(name) && isChecked && !nested && !type?.hasFailed,
    ) &&
    overloadsOf(draft).every(({ choice }) => !choice.hasFailed)
  );
}
