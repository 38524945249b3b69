import { globalState, withInspecting } from "../core/global-state.js";
import { misuse } from "../core/site.js";
import { isObject } from "../core/values.js";
import type { Matchers } from "./arg-types.js";
import { compareSafely } from "./compare.js";
import { originalOf } from "./copies.js";
import { inheritedGetters } from "./getters.js";
import { hold } from "./hold.js";
import { isInstance, kindOf } from "./kinds.js";
import { type Comparer, type Difference, type MatcherRule, RULE, ruleOf, threw } from "./matcher.js";
import { print, printList, shorten } from "./print.js";
import { Snapshot } from "./snapshot.js";

/** It is an asymmetric matcher too, so it works inside `expect.objectContaining` and `toHaveBeenCalledWith`. */
class Matcher {
  readonly #rule: MatcherRule;

  constructor(rule: MatcherRule) {
    this.#rule = rule;
  }

  get [RULE](): MatcherRule | undefined {
    // A runner's diff makes copies, which have the prototype but not the field.
    return #rule in this ? this.#rule : undefined;
  }

  get $$typeof(): symbol {
    return Symbol.for("jest.asymmetricMatcher");
  }

  asymmetricMatch(got: unknown): boolean {
    return #rule in this && !compareSafely(this, got);
  }

  toAsymmetricMatcher(): string {
    return ruleOf(this)?.describe() ?? "matcher";
  }

  toString(): string {
    return this.toAsymmetricMatcher();
  }
}

function matcher(describe: MatcherRule["describe"], test: MatcherRule["test"], more?: Partial<MatcherRule>): never {
  return new Matcher({ describe, test, ...more }) as never;
}

function named(name: string, ...operands: unknown[]): () => string {
  return () => `${name}(${printList(operands)})`;
}

/** A matcher of values, which are held as they are now. */
function holding<Operands extends unknown[]>(
  name: string,
  operands: [...Operands],
  test: (got: unknown, comparer: Comparer, operands: Operands) => boolean | Difference,
  more?: Partial<MatcherRule>,
): never {
  const held = hold(operands as Operands);
  return matcher(
    () => named(name, ...held())(),
    (got, comparer) => test(got, comparer, held()),
    more,
  );
}

const always = (): boolean => true;

/**
 * The matchers. Each stands for an argument, or for a part of one at any depth.
 *
 * @example
 * users.EXPECT().save({ ...ann, id: arg.any() });
 */
export const arg: Matchers = {
  any: () => matcher(() => "any", always, { accepts: "anything" }),

  nil: () =>
    matcher(
      () => "nil",
      (got) => got === null || got === undefined,
    ),

  rest: () => matcher(() => "...rest", always, { isRest: true, accepts: "anything" }),

  eq: (value) =>
    holding("eq", [value], (got, comparer, [want]) => comparer.attempt(want, got, false) ?? true, { sample: value }),

  same: (value) =>
    matcher(named("same", value), (got) => Object.is(originalOf(value), originalOf(got)), { sample: value }),

  like: (properties) =>
    holding("like", [properties], (got, comparer, [want]) => comparer.attempt(want, got, true) ?? true, {
      sample: properties,
      isPartial: true,
    }),

  except(value: unknown, ...keys: PropertyKey[]) {
    if (!isObject(value)) throw misuse(`arg.except takes an object, not ${print(value)}.`, arg.except);
    // A getter usually shows a field of its own name with an underscore, which is private and so cannot be named.
    const fields = inheritedGetters(value).flatMap((name) => (keys.includes(name) ? `_${name}` : []));
    const ignored = [...keys, ...keys.filter((key) => typeof key === "number").map(String), ...fields];
    return holding(
      "except",
      [value, ...keys],
      (got, comparer, [want]) => comparer.attempt(want, got, false, ignored) ?? true,
    );
  },

  ofType: (name) => matcher(named("ofType", name), (got) => typeof got === name, { accepts: "type" }),

  instanceOf(type, properties) {
    if (typeof type !== "function") throw misuse(`arg.instanceOf takes a class, not ${print(type)}.`, arg.instanceOf);
    const { name } = type;
    const held = hold(properties);
    return matcher(
      () => `instanceOf(${name}${properties === undefined ? "" : `, ${print(held())}`})`,
      (got, comparer) => {
        if (!isObject(got) || !isInstance(got, type)) return false;
        return properties === undefined || (comparer.attempt(held(), got, true) ?? true);
      },
      { sample: properties, isPartial: true, accepts: "type" },
    );
  },

  // `search` ignores the `lastIndex` that a global pattern keeps between tests.
  regex: (pattern) => matcher(named("regex", pattern), (got) => typeof got === "string" && got.search(pattern) !== -1),

  len: (length) =>
    matcher(named("len", length), (got) => {
      const sized = got as { length?: unknown; size?: unknown } | null | undefined;
      return (typeof sized?.length === "number" ? sized.length : sized?.size) === length;
    }),

  inAnyOrder: (elements) =>
    holding("inAnyOrder", [elements], (got, comparer, [want]) => {
      const isList = isObject(got) && ["array", "set"].includes(kindOf(got));
      return isList && comparer.pairUp([...want], Array.from(got as never));
    }),

  not(unwanted) {
    const self: never = holding("not", [unwanted], (got, comparer, [want]) => {
      const before = globalState.lastThrown;
      if (!comparer.attempt(want, got)) return false;
      const { lastThrown } = globalState;
      return lastThrown === before || threw(self, got, lastThrown?.error);
    });
    return self;
  },

  allOf: (...parts) =>
    holding("allOf", parts, (got, comparer, wants) => {
      for (const part of wants) {
        const difference = comparer.attempt(part, got);
        if (difference) return difference;
      }
      return true;
    }),

  anyOf: (...parts: unknown[]) =>
    holding("anyOf", parts, (got, comparer, wants) => wants.some((part) => !comparer.attempt(part, got))),

  where(predicate, description) {
    const self: never = matcher(
      () => description ?? `where(${shorten(String(predicate).replace(/\s+/g, " "))})`,
      (got) => {
        try {
          // The predicate is the user's own code, which may well ask a mock something.
          const verdict: unknown = withInspecting(false, () => predicate(got as never));
          if (isObject(verdict) && typeof verdict.then === "function")
            throw new TypeError("a predicate cannot be async");
          return Boolean(verdict);
        } catch (error) {
          return threw(self, got, error);
        }
      },
    );
    return self;
  },

  into: (list) =>
    matcher(
      () => "any",
      (got, comparer) => {
        const snapshot = new Snapshot(got);
        comparer.capture([list, () => snapshot.restore()]);
        return true;
      },
      { accepts: "anything" },
    ),

  described(inner, wording) {
    const held = hold(inner);
    const self: never = matcher(
      () => wording.want ?? print(held()),
      (got, comparer) => {
        const difference = comparer.attempt(held(), got);
        return (
          !difference || { path: "", want: self, got, describeGot: wording.got as never, thrown: difference.thrown }
        );
      },
      { sample: inner },
    );
    return self;
  },
};
