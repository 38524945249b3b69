import { isObject } from "../core/values.js";
import { fingerprint } from "./fingerprint.js";

/** In a longer list, remembering each pair that does not fit would take too much memory. */
const MOST_REMEMBERED = 100;

/**
 * Gives each of `want` a different item of `got` that it fits, or finds that it cannot be done. The result has what
 * `fit` gave for each pair. A pair is tried once where that is affordable, since in nested sets the cost of a second
 * try doubles at each level.
 */
export function findPairing<Fit>(
  allWanted: readonly unknown[],
  allGot: readonly unknown[],
  fit: (want: unknown, got: unknown) => Fit | undefined,
): Fit[] | undefined {
  if (allWanted.length !== allGot.length) return undefined;
  const [want, got] = withoutCommonPrimitives(allWanted, allGot);
  const count = want.length;
  /** For each of `got`, the index of the wanted item that has it. */
  const holders = new Array<number>(count).fill(-1);
  const tried = new Map<number, Fit | undefined>();

  function fitOf(wanted: number, found: number): Fit | undefined {
    const pair = wanted * count + found;
    if (tried.has(pair)) return tried.get(pair);
    const result = fit(want[wanted], got[found]);
    if (result || count <= MOST_REMEMBERED) tried.set(pair, result);
    return result;
  }

  function takeIfFree(wanted: number, found: number): boolean {
    if (holders[found] !== -1 || !fitOf(wanted, found)) return false;
    holders[found] = wanted;
    return true;
  }

  /** Taking the first fit is not enough: a matcher may hold the only item that suits a later, stricter one. */
  function place(wanted: number, visited: Set<number>): boolean {
    // From its own index, so that lists in the same order take one step each.
    for (let step = 0; step < count; step++) if (takeIfFree(wanted, (wanted + step) % count)) return true;
    for (let found = 0; found < count; found++) {
      if (holders[found] === -1 || visited.has(found) || !fitOf(wanted, found)) continue;
      visited.add(found);
      if (place(holders[found] as number, visited)) {
        holders[found] = wanted;
        return true;
      }
    }
    return false;
  }

  const alike = indexesByFingerprint(got);
  const unplaced = [...want.keys()].filter((wanted) => {
    const likely = alike.get(fingerprint(want[wanted]))?.pop();
    return likely === undefined || !takeIfFree(wanted, likely);
  });
  if (!unplaced.every((wanted) => place(wanted, new Set()))) return undefined;
  return holders.map((wanted, found) => fitOf(wanted, found) as Fit);
}

/** Each list runs from the last index to the first, so that `pop` keeps the order. */
function indexesByFingerprint(values: readonly unknown[]): Map<string | undefined, number[]> {
  const indexes = new Map<string | undefined, number[]>();
  for (let index = values.length - 1; index >= 0; index--) {
    const key = fingerprint(values[index]);
    if (key !== undefined && !indexes.get(key)?.push(index)) indexes.set(key, [index]);
  }
  return indexes;
}

/** Equal primitives can always be paired with each other, which keeps large sets of them quick. */
function withoutCommonPrimitives(want: readonly unknown[], got: readonly unknown[]): [unknown[], unknown[]] {
  const isKey = (value: unknown): boolean => !isObject(value) && !Object.is(value, -0);
  const spare = new Map<unknown, number>();
  for (const value of got) if (isKey(value)) spare.set(value, (spare.get(value) ?? 0) + 1);
  const take = (value: unknown): boolean => {
    const count = isKey(value) ? (spare.get(value) ?? 0) : 0;
    if (count > 0) spare.set(value, count - 1);
    return count > 0;
  };
  return [want.filter((value) => !take(value)), got.filter((value) => !isKey(value) || take(value))];
}
