/** `db.select(a).rows` has three steps: a read of `select`, a call with `a`, and a read of `rows`. */
export type ChainStep = ReadStep | CallStep;

export interface ReadStep {
  readonly key: string | symbol;
}

export interface CallStep {
  readonly args: readonly unknown[];
  readonly isNew: boolean;
}

/** What `chain()` expects. */
export interface Chain {
  readonly typeName: string;
  readonly steps: readonly ChainStep[];
  /** The code may take steps between these. */
  readonly hasGaps: boolean;
}

export function isRead(step: ChainStep | undefined): step is ReadStep {
  return step !== undefined && "key" in step;
}

export function isCall(step: ChainStep | undefined): step is CallStep {
  return step !== undefined && "args" in step;
}

/** The index of the first step of the link that the step at `index` is part of. A method's read and call are one link. */
export function linkStart(steps: readonly ChainStep[], index: number): number {
  return isCall(steps[index]) && isRead(steps[index - 1]) ? index - 1 : index;
}

/** The steps of that link. */
export function linkAt(steps: readonly ChainStep[], index: number): ChainStep[] {
  const start = linkStart(steps, index);
  return steps.slice(start, start + (isRead(steps[start]) && isCall(steps[start + 1]) ? 2 : 1));
}
