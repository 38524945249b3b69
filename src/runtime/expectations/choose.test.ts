import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { stateOf } from "../core/brand.js";
import { arg, inOrder, verify } from "../index.js";
import { standingFailures } from "../lifecycle/verification.js";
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
    const lifts = (never: Line) => (line: Line) =>
      line.index > never.index && hasRoom(line) && (never.want === "any" || line.want !== "any");
    if (!last || fits.some((line) => line.count === "never" && !fits.some(lifts(line)))) return "unexpected";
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
    fc.constantFrom(0, 40),
    (declared, amounts, fillers) => {
      const shop = new MockShop();
      // With this many, the likely expectations are found through an index.
      for (let filler = 0; filler < fillers; filler++) shop.EXPECT().charge(`other ${filler}`).maybe();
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
      const isMissing = standingFailures(stateOf(shop)!).some(({ missing }) => missing);
      expect({ takers, isMissing }).toEqual(model(declared, amounts));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1500 });
});

describe("an overridden expectation", () => {
  test("is reported when its plain values hide behind a matcher", () => {
    const shop = new MockShop();
    shop.EXPECT().send({ id: 1 });
    shop.EXPECT().send({ id: arg.any() });
    shop.send({ id: 1 });
    expect(messageOf(() => verify(shop))).toBe(`Missing call: Shop.send({ id: 1 })

  send({ id: 1 })  set at choose.test.ts:N
    expected at least once, but called 0 times
    shadowed by the later send({ id: any })  set at choose.test.ts:N
    If that is intended, add maybe() to the earlier expectation.
    If not, declare the general one first, or give this one a count such as once().

  send got this call:
    send({ id: 1 })  taken by the expectation at choose.test.ts:N`);
  });

  test("is reported when never() overrides it", () => {
    const shop = new MockShop();
    shop.EXPECT().send(1);
    shop.EXPECT().send(arg.any()).never();
    expect(() => verify(shop)).toThrow(/never\(\) on send\(any\).*maybe\(\)/s);
  });
});

describe("never()", () => {
  const admin = { role: "admin", id: 1 };
  const isForbidden = (never: unknown, later: unknown, value: unknown) => {
    const shop = new MockShop();
    shop.EXPECT().send(never).never();
    shop.EXPECT().send(later);
    return attempt(
      () => shop.send(value) ?? false,
      ({ message }) => /does not override the never\(\) at choose.test.ts/.test(message),
    );
  };

  test.for<[string, unknown, unknown, unknown]>([
    ["any value", "admin", arg.any(), "admin"],
    ["the rest", "admin", arg.rest(), "admin"],
    ["the runner's matcher", "admin", expect.any(String), "admin"],
    ["a matcher in a field", admin, { role: arg.any(), id: 1 }, admin],
    ["a matcher in another field", { role: "admin", id: arg.any() }, { role: arg.any(), id: 1 }, admin],
    ["any value, after like", arg.like({ role: "admin" }), arg.any(), admin],
    ["like of other fields", arg.like({ role: "admin" }), arg.like({ id: 1 }), admin],
    ["like of fewer fields, deeper", { admin }, arg.like({ admin: { id: 1 } }), { admin }],
    ["a type, after a pattern", arg.regex(/^ad/), arg.ofType("string"), "admin"],
    ["another pattern", arg.regex(/^ad/), arg.regex(/./), "admin"],
  ])("holds against %s", ([, never, later, value]) => {
    expect(isForbidden(never, later, value)).toBe(true);
  });

  test.for<[string, unknown, unknown, unknown]>([
    ["the same value", admin, { ...admin }, admin],
    ["eq of the same value", admin, arg.eq({ ...admin }), admin],
    ["a value", arg.any(), "admin", "admin"],
    ["the same matcher", arg.regex(/^ad/), arg.regex(/^ad/), "admin"],
    ["any value, after any value", arg.any(), arg.any(), "admin"],
    ["a narrower matcher", arg.any(), arg.like({ id: 1 }), admin],
    ["a pattern, after a type", expect.any(String), arg.regex(/^ad/), "admin"],
    ["like of more fields", arg.like({ role: "admin" }), arg.like(admin), admin],
  ])("is overridden by %s", ([, never, later, value]) => {
    expect(isForbidden(never, later, value)).toBe(false);
  });

  test("holds again once what overrode it is used up", () => {
    const shop = new MockShop();
    shop.EXPECT().send("admin").never();
    shop.EXPECT().send("admin").once();
    shop.EXPECT().send(arg.any());
    shop.send("admin");
    expect(() => shop.send("admin")).toThrow("expected never to be called");
  });
});

describe("among many expectations", () => {
  const crowded = () => {
    const shop = new MockShop();
    for (let id = 0; id < 200; id++) shop.EXPECT().load({ id }).returns(id).once();
    return shop;
  };

  test("a call is compared with few of them", () => {
    const shop = crowded();
    const read = vi.fn(Reflect.get);
    const counting = (id: number) => new Proxy({ id }, { get: read });
    for (let id = 199; id >= 0; id--) expect(shop.load(counting(id))).toBe(id);
    expect(read).toHaveBeenCalledTimes(200);
  });

  test("an expected object is still held as it was, and a late count still counts", () => {
    const shop = crowded();
    const [wanted, forbidden] = [{ id: "a" }, { id: "b" }];
    shop.EXPECT().load(wanted).returns("held");
    shop.EXPECT().load(forbidden).never();
    const late = shop.EXPECT().load({ id: 2 });
    shop.load({ id: 0 });
    wanted.id = "c";
    forbidden.id = 1 as never;
    late.never();
    expect(shop.load({ id: "a" })).toBe("held");
    for (const id of ["b", "c", 1, 2]) expect(() => shop.load({ id })).toThrow("Unexpected call");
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

test("an order holds across mocks, and says which expectation is awaited or has ended the other", () => {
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

test("an order that is given after the calls holds exactly where it would have held before them", () => {
  const names = ["open", "close", "flush"];
  const passes = (optional: boolean[], called: string[], orderAt: number) => {
    const shop = new MockShop();
    const lines = names.map((name, index) => (optional[index] ? shop.EXPECT()[name]().maybe() : shop.EXPECT()[name]()));
    const steps = called.map((name) => shop[name]).toSpliced(orderAt, 0, () => inOrder(...lines));
    return attempt(
      () => {
        for (const step of steps) step();
        return verify(shop) ?? true;
      },
      () => false,
    );
  };
  const outcomes = new Set<boolean>();
  const property = fc.property(
    fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
    fc.array(fc.constantFrom(...names), { maxLength: 5 }),
    fc.nat(5),
    (optional, called, orderAt) => {
      outcomes.add(passes(optional, called, 0));
      return passes(optional, called, orderAt) === passes(optional, called, 0);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(outcomes.size).toBe(2);
});

test("a late order says which call came too early", () => {
  const shop = new MockShop();
  const [open, close] = [shop.EXPECT().open(), shop.EXPECT().close()];
  shop.close();
  shop.open();
  expect(messageOf(() => close.after(open))).toBe(`Calls out of order:

  Shop.close()  set at choose.test.ts:N
    was called, but must come after Shop.open()  set at choose.test.ts:N
    which was called later`);
});

test("a call that counts for an overridden expectation uses up those before it", () => {
  const shop = new MockShop();
  inOrder(shop.EXPECT().open(), shop.EXPECT().close());
  shop.EXPECT().close();
  shop.open();
  shop.close();
  expect(shop.open).toThrow("must come before Shop.close()");
});
