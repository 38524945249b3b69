// Which mocks must be compiled in memory before they are written, and which compile by construction.
//
// In a mock of an object type, a member with a plain name always compiles: each of its types is either not risky or has
// been verified, and the template puts them only where any type may stand. If the target has no type parameters, the
// rest compiles too: `keyof` gives the names, and the mock's type extends the target, so it is assignable.

import { hasMembers, STYLES } from "../../model/styles.js";
import type { MemberDraft, MockDraft } from "../data/drafts.js";
import type { DraftedTarget } from "./drafted-file.js";

/** A user's own template may write anything, so it is not tried. */
export function needsTrial(mock: DraftedTarget): boolean {
  const { header, call, construct, indexSignatures, classValue, isModule, members } = mock.draft;
  // The holder of a shared table has the checks of all its builders.
  if (mock.draft.data?.shared?.isHolder === false) return false;
  const isGeneric = header.current.typeParameters.length > 0;
  const hasMore = isGeneric || call || construct || indexSignatures.length > 0 || classValue || isModule;
  return STYLES.has(mock.plan.template.value) && !(mocksObjectType(mock) && !hasMore && members.every(alwaysCompiles));
}

/** The mock without the types of the members that always compile, which are nearly all of a wide client. */
export function partToTry(mock: DraftedTarget): MockDraft {
  const { draft } = mock;
  const { typeParameters, isRisky } = draft.header.current;
  // Two mocks of such a type are compared in the trial, and any member may make that too deep.
  const isCompared = typeParameters.some(({ constraint }) => constraint === undefined);
  // A copied member compiles under the target's own constraints, which a risky header may only come close to.
  if (isCompared || isRisky || !mocksObjectType(mock)) return draft;
  const members = draft.members.map((each) =>
    alwaysCompiles(each) ? { ...each, type: undefined, function: undefined } : each,
  );
  return { ...draft, members };
}

function mocksObjectType({ plan, located }: DraftedTarget): boolean {
  const style = STYLES.get(plan.template.value);
  return (
    hasMembers(style?.model) && style?.isMock === true && plan.replaceTypes.length === 0 && located.type.isObjectType()
  );
}

function alwaysCompiles(member: MemberDraft): boolean {
  const { name, keyValue, isChecked, nested, withProperties, type, function: own } = member;
  const hasPlainName = typeof keyValue === "string" && String(Number(name)) !== name;
  const isLastResort =
    type?.hasFailed || own?.overloads.some(({ choice }) => choice.hasFailed || choice.current.lostTypeParameters);
  return hasPlainName && isChecked && !nested && !withProperties && !isLastResort;
}
