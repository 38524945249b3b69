import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { arg, inOrder, verify } from "../index.js";
import { MockShop, messageOf } from "../testing/mocks.js";

const COUNTS = {
  none: [1, Number.POSITIVE_INFINITY],
  once: [1, 1],
  twice: [2, 2],
  never: [0, 0],
  maybe: [0, Number.POSITIVE_INFINITY],
  anyTimes: [0, Number.POSITIVE_INFINITY],
} as const;

interface Declared {
  want: number | "any";
  count: keyof typeof COUNTS;
  isAfterPrevious: boolean;
}

/** The rules as the manual words them. Gives the line that takes each call, and whether any line is left wanting. */
function model(declared: Declared[], amounts: number[]) {
  const lines = declared.map((line, index) => {
    const [min, max] = COUNTS[line.count];
    return { ...line, index, min, max, taken: 0, credit: 0, isEnded: false };
  });
  type Line = (typeof lines)[number];
  const before = ({ index, isAfterPrevious }: Line): Line[] =>
    isAfterPrevious && index > 0 ? [lines[index - 1], ...before(lines[index - 1])] : [];
  const isMet = (line: Line) => line.taken + line.credit >= line.min;
  const hasRoom = (line: Line) => line.taken < line.max && !line.isEnded;
  const takers = amounts.map((amount) => {
    const fits = lines.filter((line) => (line.want === "any" || line.want === amount) && before(line).every(isMet));
    const last = fits.at(-1);
    if (!last || last.count === "never") return "unexpected";
    const taker = fits.find((line) => Number.isFinite(line.max) && hasRoom(line)) ?? last;
    if (!hasRoom(taker)) return "unexpected";
    taker.taken++;
    for (const line of before(taker)) line.isEnded = true;
    for (const line of fits.slice(0, fits.indexOf(taker))) {
      if (line.count !== "none" || (line.want !== "any" && taker.want === "any")) continue;
      line.credit++;
      for (const earlier of before(line)) earlier.isEnded = true;
    }
    return taker.index;
  });
  return { takers, isMissing: !lines.every(isMet) };
}

function attempt<T>(action: () => T, onError: (error: Error) => T): T {
  try {
    return action();
  } catch (error) {
    return onError(error as Error);
  }
}

test("calls go where a model of the three rules sends them", () => {
  const line = fc.record<Declared>({
    want: fc.constantFrom(0, 1, "any"),
    count: fc.constantFrom(...(Object.keys(COUNTS) as Declared["count"][])),
    isAfterPrevious: fc.nat(3).map((n) => n === 0),
  });
  const property = fc.property(
    fc.array(line, { maxLength: 5 }),
    fc.array(fc.nat(2), { maxLength: 6 }),
    (declared, amounts) => {
      const shop = new MockShop();
      const lines = declared.map(({ want }, index) =>
        shop
          .EXPECT()
          .charge(want === "any" ? arg.any() : want)
          .returns(index),
      );
      declared.forEach(({ count, isAfterPrevious }, index) => {
        if (count !== "none") lines[index][count]();
        if (isAfterPrevious && index > 0) lines[index].after(lines[index - 1]);
      });
      const takers = amounts.map((amount) =>
        attempt(
          () => shop.charge(amount),
          () => "unexpected",
        ),
      );
      const isMissing = attempt(
        () => verify(shop) ?? false,
        ({ message }) => message.includes("Missing call"),
      );
      expect({ takers, isMissing }).toEqual(model(declared, amounts));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 600 });
});

describe("an overridden line", () => {
  test("is reported when its plain values hide behind a matcher", () => {
    const shop = new MockShop();
    shop.EXPECT().send({ id: 1 });
    shop.EXPECT().send({ id: arg.any() });
    shop.send({ id: 1 });
    expect(messageOf(() => verify(shop))).toBe(`Missing call: Shop.send({ id: 1 })

  send({ id: 1 })  set at choose.test.ts:N
    expected at least once, but called 0 times
    shadowed by the later send({ id: any })  set at choose.test.ts:N
    If that is intended, add maybe() to the earlier line.
    If not, declare the general line first, or give this one a count such as once().

  send got this call:
    send({ id: 1 })  taken by the line at choose.test.ts:N`);
  });

  test("is reported when never() overrides it", () => {
    const shop = new MockShop();
    shop.EXPECT().send(1);
    shop.EXPECT().send(arg.any()).never();
    expect(() => verify(shop)).toThrow(/never\(\) on send\(any\).*maybe\(\)/s);
  });
});

describe("counts", () => {
  type Step = [string, number?];
  const apply = (steps: Step[]) => {
    const shop = new MockShop();
    const line = shop.EXPECT().open();
    for (const [name, count] of steps) line[name](count);
    return shop;
  };

  test.for<[Step[], number[]]>([
    [[], [1, 2, 3, 4]],
    [[["times", 3]], [3]],
    [[["atMost", 2]], [0, 1, 2]],
    [[["atLeast", 2]], [2, 3, 4]],
    [
      [
        ["atLeast", 2],
        ["atMost", 3],
      ],
      [2, 3],
    ],
    [
      [["twice"], ["maybe"]],
      [0, 1, 2],
    ],
    [[["times", 0]], [0]],
  ])("%j, in either order, allows %j calls", ([steps, allowed]) => {
    for (const order of [steps, steps.toReversed()]) {
      const passes = (count: number) => {
        const shop = apply(order);
        for (let call = 0; call < count; call++) attempt(shop.open, () => {});
        return attempt(
          () => verify(shop) ?? true,
          () => false,
        );
      };
      expect([0, 1, 2, 3, 4].filter(passes)).toEqual(allowed);
    }
  });

  test.for<Step[]>([
    [["once"], ["twice"]],
    [["never"], ["atLeast", 1]],
    [
      ["atLeast", 3],
      ["atMost", 2],
    ],
    [["anyTimes"], ["once"]],
  ])("%j and %j contradict each other", (steps) => {
    for (const order of [steps, steps.toReversed()]) expect(() => apply(order)).toThrow("contradicts");
  });

  test("a count that the calls so far exceed throws", () => {
    const shop = new MockShop();
    const line = shop.EXPECT().open();
    shop.open();
    expect(() => line.never()).toThrow("Shop.open: never() comes too late. It was already called once.");
    line.once();
    verify(shop);
  });

  test.for([-1, 1.5, Number.NaN])("%d is no count", (count) => {
    expect(() => apply([["times", count]])).toThrow("whole number");
  });
});

test("an order holds across mocks, and says which line is awaited or has ended the other", () => {
  const [a, b] = [new MockShop(), new MockShop()];
  const lines = [a.EXPECT().open(), a.EXPECT().send(1).maybe(), b.EXPECT().close()];
  inOrder(...lines);
  expect(b.close).toThrow(/must come after Shop.open\(\) {2}set at choose.test.ts:\d+/);
  a.open();
  b.close();
  expect(a.open).toThrow(/must come before Shop.close\(\)/);
  expect(() => lines[0].after(lines[2])).toThrow("cycle");
  expect(() => inOrder(a)).toThrow("takes expectations");
});

test("a call that counts for an overridden line uses up those before that line", () => {
  const shop = new MockShop();
  inOrder(shop.EXPECT().open(), shop.EXPECT().close());
  shop.EXPECT().close();
  shop.open();
  shop.close();
  expect(shop.open).toThrow("must come before Shop.close()");
});
