// A draft never changes. These make a copy of a mock, and of each mock that it holds, with something replaced.

import { memo } from "../../shared/memo.js";
import type { Candidate, Choice } from "./choice.js";
import type { FunctionDraft, MemberDraft, MockDraft } from "./drafts.js";

export function mapDrafts(root: MockDraft, change: (draft: MockDraft) => MockDraft): MockDraft {
  const copies = new Map<MockDraft, MockDraft>();
  const copy = (draft: MockDraft): MockDraft =>
    memo(copies, draft, () => {
      const members = draft.members.map((each) => (each.nested ? { ...each, nested: copy(each.nested) } : each));
      const harness = draft.harness && {
        ...draft.harness,
        dependencies: draft.harness.dependencies.map((each) =>
          each.mock && "own" in each.mock ? { ...each, mock: { own: copy(each.mock.own) } } : each,
        ),
      };
      return change({ ...draft, members, ...(harness && { harness }) });
    });
  return copy(root);
}

export function mapMembers(root: MockDraft, change: (member: MemberDraft) => MemberDraft): MockDraft {
  return mapDrafts(root, (draft) => ({ ...draft, members: draft.members.map(change) }));
}

/** Mocks that share a choice, as a nested one shares its parent's header, share its replacement. */
export function mapChoices(root: MockDraft, change: <T extends Candidate>(choice: Choice<T>) => Choice<T>): MockDraft {
  const replacements = new Map<Choice<Candidate>, Choice<Candidate>>();
  const replace: typeof change = (choice) => memo(replacements, choice, () => change(choice)) as typeof choice;
  const inFunction = (own: FunctionDraft | undefined): FunctionDraft | undefined =>
    own && { ...own, overloads: own.overloads.map((each) => ({ ...each, choice: replace(each.choice) })) };
  return mapDrafts(root, ({ header, members, call, construct, indexSignatures, harness, ...rest }) => ({
    ...rest,
    header: replace(header),
    members: members.map((each) => ({
      ...each,
      type: each.type && replace(each.type),
      function: inFunction(each.function),
    })),
    call: inFunction(call),
    construct: inFunction(construct),
    indexSignatures: indexSignatures.map(replace),
    ...(harness && {
      harness: {
        ...harness,
        dependencies: harness.dependencies.map((each) => ({ ...each, type: replace(each.type) })),
      },
    }),
  }));
}
