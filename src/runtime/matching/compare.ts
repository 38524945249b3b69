import { actualOf } from "../core/brand.js";
import { globalState, withInspecting } from "../core/global-state.js";
import { ignoreRejection, isObject } from "../core/values.js";
import { compareContents, JSON_FORM } from "./contents.js";
import { enumerableKeys, isSameClass, kindOf } from "./kinds.js";
import { type Capture, type Comparer, type Difference, ruleOf, threw } from "./matcher.js";
import { locate, type Pair, readPart, routeTo, type Step, Unreadable } from "./pair.js";
import { findPairing } from "./pairing.js";
import { applyAsymmetric, isAsymmetric } from "./runner-matchers.js";

/**
 * A getter may make a new object with getters each time, as `money.negated` does. So past a few getters in a row, a
 * comparison follows only so many more. Sets compare by recursion, so they may nest only so deep there.
 */
const GETTERS = { alwaysInARow: 3, mostBeyond: 1000, deepestNesting: 50 };

/** Compares by value, with matchers at any depth of `want`. It keeps a list of work, so depth costs no stack. */
export class Comparison implements Comparer {
  readonly captures: Capture[] = [];
  private readonly pending: Pair[] = [];
  /** Pairs of objects met before. They count as equal, which ends cycles: any difference is found the first time. */
  private met: Map<object, Set<object>> | undefined;
  private getterDepth: number;
  private readonly nesting: number;
  private readonly budget: { getters: number };

  constructor(
    private readonly isPartial = false,
    private readonly outer?: Comparison,
    private readonly ignored?: readonly PropertyKey[],
  ) {
    this.getterDepth = outer?.getterDepth ?? 0;
    this.nesting = outer ? outer.nesting + 1 : 0;
    this.budget = outer?.budget ?? { getters: GETTERS.mostBeyond };
  }

  run(want: unknown, got: unknown): Difference | undefined {
    const { pending, getterDepth } = this;
    let pair: Pair | undefined = { want, got, parent: undefined, step: "", getterDepth };
    for (; pair; pair = pending.pop()) {
      const start = pending.length;
      this.getterDepth = pair.getterDepth;
      const verdict = this.visit(pair);
      if (verdict !== true && !this.changesOnEachRead(pair)) return locate(pair, verdict);
      // Reversed, so that the first difference found is the first in reading order.
      if (pending.length > start + 1) for (const child of pending.splice(start).reverse()) pending.push(child);
    }
    return undefined;
  }

  attempt(
    want: unknown,
    got: unknown,
    isPartial = this.isPartial,
    ignored?: readonly PropertyKey[],
  ): Difference | undefined {
    const inner = new Comparison(isPartial, this, ignored);
    const difference = inner.run(want, got);
    if (!difference) for (const capture of inner.captures) this.capture(capture);
    return difference;
  }

  pairUp(want: readonly unknown[], got: readonly unknown[]): boolean {
    const fits = findPairing(want, got, (wanted, found) => {
      const inner = new Comparison(this.isPartial, this);
      return inner.run(wanted, found) ? undefined : inner.captures;
    });
    for (const capture of fits?.flat() ?? []) this.capture(capture);
    return fits !== undefined;
  }

  capture(capture: Capture): void {
    this.captures.push(capture);
  }

  private visit(pair: Pair): boolean | Difference {
    const { want } = pair;
    if (Object.is(want, pair.got)) return true;
    const got = actualOf(pair.got);
    if (got !== pair.got && got === want) return true;
    if (got instanceof Unreadable) return want instanceof Unreadable || threw(want, "[unreadable]", got.error);
    if (want instanceof Unreadable) return threw("[unreadable]", got, want.error);
    if (!isObject(want)) return false;
    const rule = ruleOf(want);
    if (rule) return rule.test(got, this);
    if (isAsymmetric(want)) {
      const { lastThrown } = globalState;
      const equals = (wanted: unknown, found: unknown): boolean => !new Comparison(false, this).run(wanted, found);
      return applyAsymmetric(want, got, equals) && !(want.inverse && globalState.lastThrown !== lastThrown);
    }
    if (!isObject(got)) return false;
    const kind = kindOf(want);
    if (this.hasMet(want, got)) return true;
    if (this.isPartial && kind === "plain") {
      this.meet(want, got);
      for (const key of enumerableKeys(want)) this.add(pair, key, readPart(want, key), readPart(got, key));
      return true;
    }
    if (kind === "opaque" || kind !== kindOf(got) || (kind !== "plain" && !isSameClass(want, got))) return false;
    this.meet(want, got);
    return compareContents(kind, {
      want,
      got,
      isPartial: this.isPartial,
      ignored: isWholeValue(pair) ? this.ignored : undefined,
      followsGetters: this.followsGetters(),
      add: (step, wanted, found, isFromGetter) => this.add(pair, step, wanted, found, isFromGetter),
      pairUp: (wanted, found) => this.pairUp(wanted, found),
    });
  }

  private meet(want: object, got: object): void {
    this.met ??= new Map();
    this.met.set(want, (this.met.get(want) ?? new Set<object>()).add(got));
  }

  private hasMet(want: object, got: object): boolean {
    if (this.met?.get(want)?.has(got)) return true;
    // What an outer comparison found equal but for some properties may still differ here.
    return this.outer?.isPartial === this.isPartial && !this.outer.ignored && this.outer.hasMet(want, got);
  }

  private followsGetters(): boolean {
    if (this.getterDepth < GETTERS.alwaysInARow) return true;
    return this.nesting < GETTERS.deepestNesting && this.budget.getters-- > 0;
  }

  private add(parent: Pair, step: Step, want: unknown, got: unknown, isFromGetter = false): void {
    if (Object.is(want, got)) return;
    if (this.ignored?.includes(step as PropertyKey) && isWholeValue(parent)) return;
    this.pending.push({ want, got, parent, step, getterDepth: parent.getterDepth + Number(isFromGetter) });
  }

  /** A getter that gives a new function or the time of day shows no state: the wanted value differs even from itself. */
  private changesOnEachRead(pair: Pair): boolean {
    const { want, got } = pair;
    if (!pair.parent || want === undefined || typeof want !== typeof got) return false;
    const { root, steps } = routeTo(pair);
    const again = ignoreRejection(steps.reduce(readPart, root.want));
    if (Object.is(want, again) || again instanceof Unreadable) return false;
    // A fresh copy of a list or an object has its parts judged one by one, so a difference in its shape is real.
    if (isObject(want) && (isAsymmetric(want) || !WHOLE_KINDS.includes(kindOf(want)))) return false;
    return new Comparison(false, this).run(want, again) !== undefined;
  }
}

/** The value that is being compared, or what its `toJSON` gives. */
function isWholeValue({ parent, step }: Pair): boolean {
  return !parent || (step === JSON_FORM && !parent.parent);
}

const WHOLE_KINDS: readonly string[] = ["opaque", "scalar", "bytes", "set", "map"];

/** An error from a getter or a runner's matcher must not reach the code under test, which might catch it. */
export function compareSafely(want: unknown, got: unknown, comparison = new Comparison()): Difference | undefined {
  try {
    return withInspecting(true, () => comparison.run(want, got));
  } catch (error) {
    return threw(want, got, error);
  }
}
