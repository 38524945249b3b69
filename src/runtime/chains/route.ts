import type { Invocation } from "../core/call.js";
import { type ChainStep, isCall, isRead, linkStart } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import { isAsyncFunction } from "../core/values.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import type { Capture } from "../matching/matcher.js";

/** How far along an expected chain a route has come. */
export interface Position {
  /** The index of the step that the chain wants next. */
  readonly next: number;
  readonly captures: readonly Capture[];
  /** The route's last step is one that the chain names, and no gap. */
  readonly isNamed: boolean;
}

const START: Position = { next: 0, captures: [], isNamed: false };

/** The steps that the code under test has taken from a mock. The code may keep one, and go on from it several times. */
export class Route {
  /** Arguments are matched once, at their call. A chain that is expected later still gets its turn. */
  private readonly positions = new Map<ChainRecord, Position | undefined>();

  constructor(
    readonly step: ChainStep,
    readonly parent?: Route,
  ) {}

  /** This route and those that it came from, the longest first. */
  ancestry(): Route[] {
    const routes: Route[] = [];
    for (let route: Route | undefined = this; route; route = route.parent) routes.push(route);
    return routes;
  }

  steps(): ChainStep[] {
    return this.ancestry()
      .map(({ step }) => step)
      .reverse();
  }

  /** Nothing if the route has left the chain. */
  positionIn(expectation: ChainRecord): Position | undefined {
    if (!this.positions.has(expectation)) {
      const before = this.parent ? this.parent.positionIn(expectation) : START;
      this.positions.set(expectation, before && this.advance(before, expectation));
    }
    return this.positions.get(expectation);
  }

  completes(expectation: ChainRecord): boolean {
    return this.positionIn(expectation)?.next === expectation.chain.steps.length;
  }

  private advance(before: Position, expectation: ChainRecord): Position | undefined {
    const { steps, hasGaps } = expectation.chain;
    const wanted = steps[before.next];
    const captures = wanted && matchStep(wanted, this.step);
    if (captures) return { next: before.next + 1, captures: [...before.captures, ...captures], isNamed: true };
    if (!hasGaps || (!endsWhenAwaited(expectation) && (!wanted || this.endsTooSoon(steps, before.next)))) {
      return undefined;
    }
    // A call with other arguments is a gap, and so is the read that led to it.
    return { ...before, next: wanted ? linkStart(steps, before.next) : before.next, isNamed: false };
  }

  /** Whether this is a call of the chain's last method, such as `execute`, while links before it are still to come. */
  private endsTooSoon(steps: readonly ChainStep[], next: number): boolean {
    const read = this.parent?.step;
    if (!isCall(this.step) || !isRead(read)) return false;
    const index = steps.findIndex((step, at) => at >= next - 1 && isRead(step) && step.key === read.key);
    return index > next && index === linkStart(steps, steps.length - 1);
  }
}

function matchStep(wanted: ChainStep, got: ChainStep): readonly Capture[] | undefined {
  if (isRead(wanted)) return isRead(got) && got.key === wanted.key ? [] : undefined;
  if (!isCall(got) || got.isNew !== wanted.isNew) return undefined;
  const match = matchArguments(wanted.args, got.args, Number.POSITIVE_INFINITY);
  return isMismatch(match) ? undefined : match;
}

/**
 * A builder runs its query only when awaited, and nothing at run time tells it from a method that starts its work at
 * once. So a chain with an asynchronous answer ends when awaited, unless its last method's name says that it runs.
 * So does one of Drizzle's writes, whose answer a test has no use for.
 */
export function endsWhenAwaited({ chain: { steps }, response: { answer } }: ChainRecord): boolean {
  const last = steps[linkStart(steps, steps.length - 1)];
  if (isRead(last) && /^(exec|run)/.test(String(last.key))) return false;
  if (!answer) return steps.length > 2 && isRead(steps[0]) && /^(insert|update|delete)$/.test(String(steps[0].key));
  return answer.kind === "runs"
    ? isAsyncFunction(answer.value)
    : answer.kind === "resolves" || answer.kind === "rejects";
}

/** The route of a call or read of the mock itself. */
export function firstRoute({ member: { key, kind, arity }, args }: Invocation): Route {
  const read = kind === "method" || kind === "property" ? new Route({ key }) : undefined;
  return read && kind === "property"
    ? read
    : new Route({ args: args.slice(0, arity), isNew: kind === "construct" }, read);
}
