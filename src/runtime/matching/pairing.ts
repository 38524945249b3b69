/**
 * Gives each of `count` wanted items a different one of `count` items, or finds that it cannot be done.
 * Taking the first fit is not enough: a matcher may hold the only item that suits a later, stricter one.
 * The result has, for each item, the index of the wanted item that took it.
 */
export function findPairing(count: number, fits: (want: number, got: number) => boolean): number[] | undefined {
  const holders = new Array<number>(count).fill(-1);

  function place(want: number, visited: Set<number>): boolean {
    // From its own index, so that lists in the same order take one step each.
    for (let step = 0; step < count; step++) {
      const got = (want + step) % count;
      if (holders[got] === -1 && fits(want, got)) {
        holders[got] = want;
        return true;
      }
    }
    for (let got = 0; got < count; got++) {
      if (holders[got] === -1 || visited.has(got) || !fits(want, got)) continue;
      visited.add(got);
      if (place(holders[got] as number, visited)) {
        holders[got] = want;
        return true;
      }
    }
    return false;
  }

  for (let want = 0; want < count; want++) if (!place(want, new Set())) return undefined;
  return holders;
}
