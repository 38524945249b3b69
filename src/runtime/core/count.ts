const UNBOUNDED = Number.POSITIVE_INFINITY;

export function timesInWords(count: number): string {
  return count === 1 ? "once" : count === 2 ? "twice" : `${count} times`;
}

/** What one count method says. */
export interface Bound {
  /** As the user wrote it: `atLeast(2)`. */
  readonly text: string;
  readonly min?: number;
  readonly max?: number;
  readonly isMaybe?: true;
}

/** How many calls an expectation wants. It is the same whatever order its bounds came in. */
export class Count {
  /** The two defaults, for an expectation with no count. */
  static readonly AT_LEAST_ONCE = new Count([], false);
  static readonly ONCE = new Count([], true);

  readonly min: number;
  readonly max: number;
  /** Its maximum comes from `count: once`, and the test did not write it. */
  readonly isOnceByDefault: boolean;

  private constructor(
    readonly bounds: readonly Bound[],
    isOnceByDefault: boolean,
  ) {
    this.isOnceByDefault = isOnceByDefault && bounds.every(({ isMaybe }) => isMaybe);
    let min = bounds.length === 0 ? 1 : 0;
    let max = this.isOnceByDefault ? 1 : UNBOUNDED;
    for (const bound of bounds) {
      min = Math.max(min, bound.min ?? 0);
      max = Math.min(max, bound.max ?? UNBOUNDED);
    }
    this.min = bounds.some((bound) => bound.isMaybe) ? 0 : min;
    this.max = max;
  }

  with(bound: Bound): Count {
    return new Count([...this.bounds, bound], this.isOnceByDefault);
  }

  contradiction(bound: Bound): Bound | undefined {
    return this.bounds.find((other) => excludes(bound, other) || excludes(other, bound));
  }

  toString(): string {
    const { min, max } = this;
    if (min === max) return timesInWords(min);
    if (max === UNBOUNDED) return min === 0 ? "any number of times" : `at least ${timesInWords(min)}`;
    return min === 0 ? `at most ${timesInWords(max)}` : `${min} to ${max} times`;
  }
}

function excludes(a: Bound, b: Bound): boolean {
  const [min, max] = [b.min ?? 0, b.max ?? UNBOUNDED];
  const isAnyTimes = a.max === UNBOUNDED;
  return isAnyTimes ? min > 0 || max < UNBOUNDED : (a.min ?? 0) > max;
}
