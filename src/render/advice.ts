import type { DescribedFile } from "../model/described.js";
import { hasMembers } from "../model/styles.js";
import { type Problem, warning } from "../shared/problems.js";

/** With more signatures than this, one mock is a noticeable part of a project's type check. */
const MOST_SIGNATURES = 300;

/** A warning for each mock of the file that `members` would make much smaller. */
export function adviceOnWidth({ mocks }: DescribedFile, text: string): Problem[] {
  return mocks.flatMap(({ plan, models }) => {
    // The mock's own model is last. Those before it are nested mocks, which `members` does not narrow.
    const model = models.at(-1);
    if (!model || plan.members || !hasMembers(plan.model) || model.allMethods.length < 2) return [];
    const { mockName, members, allMethods } = model;
    const count = allMethods.reduce((sum, { signatures }) => sum + signatures.length, 0);
    if (count <= MOST_SIGNATURES) return [];
    const size = `${Math.round(Buffer.byteLength(text) / 1000)} kB`;
    return warning(
      plan.place,
      `${mockName} has ${count} signatures in a file of ${size}, which slows each type check.`,
      `Set \`members\` to those of its ${members.length} members that the tests use. The others then take one line each, and no signature.`,
    );
  });
}
