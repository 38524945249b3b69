// Shared mocks are lent to each test, and put back as they were when it ends.

import type { MockState } from "../mock/state.js";
import { singleton } from "../world.js";
import type { Scope } from "./scope.js";

/** Tests that overlap hold one loan between them, and the mocks are put back when the last of them ends. */
interface Loan {
  readonly holders: Set<Scope>;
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

export function lendSharedMocks(scope: Scope, parent?: Scope): void {
  if (scope.release) return;
  const states: MockState[] = [];
  for (const reference of shared) {
    const state = reference.deref();
    if (state) states.push(state);
    else shared.delete(reference);
  }
  const top = loans.at(-1);
  const isAlone = !top || (parent !== undefined && top.holders.size === 1 && top.holders.has(parent));
  const loan = isAlone ? { holders: new Set<Scope>(), restorers: states.map((state) => state.checkpoint()) } : top;
  if (isAlone) loans.push(loan);
  loan.holders.add(scope);
  for (const state of states) scope.mocks.push(state);
  scope.release = () => {
    loan.holders.delete(scope);
    while (loans.at(-1)?.holders.size === 0) for (const restore of loans.pop()?.restorers ?? []) restore();
  };
}
