import type { Member, Members } from "./members.js";

/** `db.select(a).rows` has three steps: a read of `select`, a call with `a`, and a read of `rows`. */
export type ChainStep = ReadStep | CallStep;

interface ReadStep {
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
  /** A call changes the builder in place, so the code need not use its result. */
  readonly isMutable: boolean;
  /** Its last link is a lazy builder. */
  readonly isLazy: boolean;
}

/** How far along a chain the code has come. */
export interface Position {
  /** The index of the step that the chain wants next. */
  readonly next: number;
  /** The last step was one that the chain names, and no gap. */
  readonly isNamed: boolean;
}

/** Steps that the code under test has taken from a mock. */
export interface TakenRoute {
  readonly order: number;
  /** Nothing if the route has left the chain. */
  positionIn(expectation: { readonly chain: Chain }): Position | undefined;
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

/** The member that the steps begin with. After a method's name may come that of one of its own properties. */
export function firstMemberOf({ keyed, call, construct }: Members, steps: readonly ChainStep[]): Member | undefined {
  const [first] = steps;
  if (isRead(first)) return memberAmong(keyed, steps);
  return first?.isNew ? construct : call;
}

function memberAmong(members: readonly Member[], [first, ...rest]: readonly ChainStep[]): Member | undefined {
  const member = isRead(first) ? members.find(({ key }) => key === first.key) : undefined;
  return (member?.own && memberAmong(member.own, rest)) ?? member;
}

/** By the types, whether the last link runs when it is awaited, as Drizzle's builders do, and not when it is called. */
export function endsInLazyBuilder(members: Members, steps: readonly ChainStep[]): boolean {
  const start = linkStart(steps, steps.length - 1);
  if (start === 0) return firstMemberOf(members, steps)?.spec.lazy === true;
  const last = steps[start];
  return members.spec.lazyLinks?.includes(isRead(last) ? String(last.key) : "()") === true;
}
