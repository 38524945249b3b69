import { once } from "../../shared/memo.js";

/** One way to write a type or a signature. A risky one may not compile, so the compiler is asked. */
export interface Candidate {
  readonly isRisky: boolean;
}

/** The candidates for one type or signature, best first. The later ones are worked out only if they are needed. */
export class Choice<T extends Candidate> {
  private constructor(
    /** The first that is not known to fail. */
    readonly current: T,
    private readonly next: () => Choice<T> | undefined,
    /** `current` is the last, and it has failed too. */
    readonly hasFailed = false,
  ) {}

  /** `candidates` yields at least one. */
  static among<T extends Candidate>(candidates: Iterator<T>): Choice<T> {
    const take = (): Choice<T> | undefined => {
      const { done, value } = candidates.next();
      return done ? undefined : new Choice(value, once(take));
    };
    return take() as Choice<T>;
  }

  static only<T extends Candidate>(candidate: T): Choice<T> {
    return new Choice<T>(candidate, () => undefined);
  }

  /** The choice that is left once `current` has failed. */
  rejected(): Choice<T> {
    return this.next() ?? new Choice(this.current, this.next, true);
  }

  /** The same choice, with a `current` that the compiler is asked about. */
  asRisky(): Choice<T> {
    return new Choice({ ...this.current, isRisky: true }, this.next, this.hasFailed);
  }

  /** Only the last candidate, which is the likeliest to compile. */
  last(): Choice<T> {
    return this.next()?.last() ?? Choice.only(this.current);
  }
}
