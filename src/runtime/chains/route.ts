import type { Invocation } from "../core/call.js";
import { type ChainStep, isCall, isRead, linkStart, type Position, type TakenRoute } from "../core/chain.js";
import type { ChainRecord } from "../core/expectation-record.js";
import type { Failure } from "../core/failure.js";
import { globalState } from "../core/global-state.js";
import { keysOf } from "../core/members.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import type { Capture } from "../matching/matcher.js";
import { snapshotOfArguments } from "../matching/snapshot.js";

/** A position, with what `arg.into` would capture on the way to it. */
interface Progress extends Position {
  readonly captures: readonly Capture[];
}

const START: Progress = { next: 0, captures: [], isNamed: false };

/** The steps that the code under test has taken from a mock. The code may keep one, and go on from it several times. */
export class Route implements TakenRoute {
  readonly order = globalState.clock;
  /** A failure that stands unless a chain ends here or further on. */
  pendingFailure: Failure | undefined = undefined;
  /** A chain has ended or failed here or further on, or the route has become part of another, as a subquery does. */
  isClosed = false;
  /** The result of a run that a batch started, which the batch's own `await` must not start again. */
  batchResult: Promise<unknown> | undefined = undefined;
  /** A chain is matched when it is first asked about, so one that is expected later still gets its turn. */
  private readonly positions = new Map<ChainRecord, Progress | undefined>();

  constructor(
    readonly step: ChainStep,
    readonly parent?: Route,
  ) {}

  static ofCall(args: unknown[], isNew: boolean, parent: Route | undefined): Route {
    const snapshot = snapshotOfArguments(args);
    return new Route(
      {
        isNew,
        get args() {
          return snapshot?.restore() ?? args;
        },
      },
      parent,
    );
  }

  /** The route of a call or read of the mock itself. */
  static first({ member, args }: Invocation): Route {
    const { kind, arity } = member;
    let read: Route | undefined;
    if (kind === "method" || kind === "property") for (const key of keysOf(member)) read = new Route({ key }, read);
    return read && kind === "property" ? read : Route.ofCall(args.slice(0, arity), kind === "construct", read);
  }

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

  positionIn(expectation: ChainRecord): Progress | undefined {
    if (!this.positions.has(expectation)) {
      const before = this.parent ? this.parent.positionIn(expectation) : START;
      this.positions.set(expectation, before && this.advance(before, expectation));
    }
    return this.positions.get(expectation);
  }

  completes(expectation: ChainRecord): boolean {
    return this.positionIn(expectation)?.next === expectation.chain.steps.length;
  }

  private advance(before: Progress, expectation: ChainRecord): Progress | undefined {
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

/** A lazy builder runs only when it is awaited. `returns` and `throws` are about the last call itself. */
export function endsWhenAwaited({ chain, response: { answer } }: ChainRecord): boolean {
  return chain.isLazy && answer?.kind !== "returns" && answer?.kind !== "throws";
}
