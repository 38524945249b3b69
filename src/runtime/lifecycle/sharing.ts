// Shared mocks are lent to each test, and put back as they were when it ends.

import type { MockState } from "../core/mock-state.js";
import { singleton } from "../core/singletons.js";
import type { TestRun } from "../core/test-run.js";

/** Tests that overlap hold one loan between them, and the mocks are put back when the last of them ends. */
interface Loan {
  readonly holders: Set<TestRun>;
  readonly restorers: readonly (() => void)[];
}

const { shared, loans } = singleton("sharing", () => ({
  /** Held weakly, since without isolation one process runs many files. */
  shared: new Set<WeakRef<MockState>>(),
  /** A subtest's loan lies on top of its parent's. */
  loans: [] as Loan[],
}));

export function share(state: MockState): void {
  shared.add(new WeakRef(state));
}

export function lendSharedMocks(test: TestRun, parent?: TestRun): void {
  if (test.release) return;
  const states: MockState[] = [];
  for (const reference of shared) {
    const state = reference.deref();
    if (state) states.push(state);
    else shared.delete(reference);
  }
  const top = loans.at(-1);
  const isAlone = !top || (parent !== undefined && top.holders.size === 1 && top.holders.has(parent));
  const loan = isAlone ? { holders: new Set<TestRun>(), restorers: states.map((state) => state.checkpoint()) } : top;
  if (isAlone) loans.push(loan);
  loan.holders.add(test);
  for (const state of states) test.mocks.push(state);
  test.release = () => {
    loan.holders.delete(test);
    while (loans.at(-1)?.holders.size === 0) for (const restore of loans.pop()?.restorers ?? []) restore();
  };
}

/** The tests whose own mocks are on loan to one of their steps. */
const borrowers = new WeakMap<TestRun, { handBack(): void }>();

/**
 * Lends the mocks that a test made to one of its Deno steps, as shared mocks are lent to a test. Returns what ends the loan.
 * Steps that overlap cannot be told apart, so the mocks then go back at once, as they are.
 */
export function lendOwnMocks(parent: TestRun, step: TestRun): () => void {
  const other = borrowers.get(parent);
  other?.handBack();
  if (other) return () => {};
  let lent = parent.mocks
    .filter(({ owner }) => owner === parent)
    .map((state) => ({ state, restore: state.checkpoint() }));
  for (const { state } of lent) step.mocks.push(Object.assign(state, { owner: step }));
  function handBack(): void {
    for (const { state } of lent) state.owner = parent;
    lent = [];
  }
  borrowers.set(parent, { handBack });
  return () => {
    for (const { restore } of lent) restore();
    handBack();
    borrowers.delete(parent);
  };
}
