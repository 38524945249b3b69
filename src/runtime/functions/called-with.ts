import { isVitestRunning } from "../core/runner.js";
import { sharedKey } from "../core/singletons.js";
import { misuse } from "../core/site.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { isMismatch, matchArguments } from "../matching/arguments.js";
import { addCapture } from "../matching/matcher.js";
import { print } from "../matching/print.js";
import { type ChainableSpy, type Implementation, isChainable, type MakeSpy } from "../spies/runner-spies.js";
import { DEFAULT_IMPLEMENTATION } from "../spies/spied-method.js";

/** On the implementation that `calledWith` gives a spy, its cases, in the order in which they are tried. */
const CASES = sharedKey("cases");

/** The ways in which `calledWith` differs between versions of the mock-extended libraries. */
export interface CaseRules {
  readonly firstWins?: boolean;
  readonly anyCollections?: boolean;
}

interface Wanted extends CaseRules {
  readonly args: readonly unknown[];
}

interface Case extends Wanted {
  readonly spy: Implementation;
}

/** A new spy, which answers the calls of `spy` that begin with the wanted arguments. */
export function addCase(spy: unknown, wanted: Wanted, makeSpy: MakeSpy, entry: AnyFunction): unknown {
  if (!isChainable(spy))
    throw misuse(`calledWith takes a spy, as in calledWith(users.find, "1"), not ${print(spy)}.`, entry);
  // A mock that stayed on its old library keeps its own list of cases.
  if (Object.hasOwn(spy, "calledWith")) return Reflect.get(spy, "calledWith")(...wanted.args);
  const own: unknown = Reflect.get(spy, DEFAULT_IMPLEMENTATION);
  const otherwise = (typeof own === "function" && !isChainable(own) ? own : () => undefined) as Implementation;
  const answer = makeSpy("calledWith", otherwise) as Implementation;
  casesOf(spy, otherwise)?.[wanted.firstWins ? "push" : "unshift"]({ ...wanted, spy: answer });
  return answer;
}

/** Absent where the test has given the spy an implementation of its own, which then answers every call. */
function casesOf(spy: ChainableSpy, otherwise: Implementation): Case[] | undefined {
  const present = spy.getMockImplementation();
  if (present && present !== otherwise && !isLeftByReset(present)) return Reflect.get(present, CASES);
  const cases: Case[] = [];
  function byArguments(this: unknown, ...args: unknown[]): unknown {
    for (const each of cases) {
      const own = each.anyCollections
        ? each.args.map((want, index) => withCollectionsOf(want, args[index]))
        : each.args;
      const wanted = own.map((want, index) => byStrictEquality(want, args[index]));
      const match = matchArguments(wanted, args, 0);
      if (isMismatch(match) || !own.every((want, index) => hasSameKeys(want, args[index]))) continue;
      match.forEach(addCapture);
      return Reflect.apply(each.spy, this, args);
    }
    return Reflect.apply(otherwise, this, args);
  }
  spy.mockImplementation(Object.assign(byArguments, { [CASES]: cases }));
  return cases;
}

/** Vitest 2 resets a spy by giving it a function that does nothing, which only its name tells from a test's own. */
function isLeftByReset(implementation: unknown): boolean {
  return isVitestRunning() && (implementation as Implementation).name === "implementation";
}

/** `want`, with each `Map` or `Set` in it replaced by the one of its class that `got` has in that place. */
function withCollectionsOf(want: unknown, got: unknown, above: readonly unknown[] = []): unknown {
  if (want === got || !isObject(want) || !isObject(got) || above.includes(want)) return want;
  if (want instanceof Map || want instanceof Set) return want.constructor === got.constructor ? got : want;
  const replaced = Object.keys(want)
    .map((key) => [key, withCollectionsOf(want[key], got[key], [...above, want])] as const)
    .filter(([key, value]) => !Object.is(value, want[key]));
  if (replaced.length === 0) return want;
  const copy = Array.isArray(want) ? [] : Object.create(Object.getPrototypeOf(want));
  return Object.assign(copy, want, Object.fromEntries(replaced));
}

/** What to ask of `got`, so that numbers compare by `===` as in the libraries: 0 takes -0, and NaN takes nothing. */
function byStrictEquality(want: unknown, got: unknown): unknown {
  if (want === got) return got;
  return Number.isNaN(want) ? Symbol("nothing") : want;
}

/** For values that match. The libraries' `calledWith` tells a property that is `undefined` from an absent one. */
function hasSameKeys(want: unknown, got: unknown, seen = new Set<unknown>()): boolean {
  if (want === got || !isObject(want) || !isObject(got) || "asymmetricMatch" in want || seen.has(want)) return true;
  const keys = Object.keys(want);
  seen.add(want);
  return (
    keys.length === Object.keys(got).length && keys.every((key) => key in got && hasSameKeys(want[key], got[key], seen))
  );
}
