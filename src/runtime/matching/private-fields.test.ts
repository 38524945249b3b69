import { transformSync } from "esbuild";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { arg, calls, lenient } from "../index.js";
import { accepts, MockShop, messageOf } from "../testing/mocks.js";

const SOURCE = `
  class Amount {
    #cents;
    constructor(cents) { this.#cents = cents; }
    isFree() { return this.#cents === 0; }
    add(cents) { this.#cents += cents; }
  }
  class Money extends Amount {
    #id;
    #cents = "of the subclass";
    constructor(cents, id = 1) { super(cents); this.#id = id; this.currency = "EUR"; }
    get id() { return String(this.#id); }
    #label() { return this.#cents; }
  }`;

const load = (source: string, target = "esnext") =>
  new Function(`${transformSync(source, { target }).code}; return Money;`)();

describe.for(["esnext", "es2020"])("compiled for %s", (target) => {
  const Money = load(SOURCE, target);

  test.for([1, -0, Number.NaN, 1n, "a", Symbol("a"), null, undefined, { a: [1] }])(
    "a field that holds %s counts",
    (cents) => {
      const want = new Money(cents);
      expect([accepts(want, new Money(cents)), accepts(want, new Money(0))]).toEqual([true, false]);
    },
  );

  test("also inside the runner's matchers, and unless `except` names its getter", () => {
    const inside = expect.objectContaining({ price: new Money(1) });
    expect([accepts(inside, { price: new Money(1) }), accepts(inside, { price: new Money(2) })]).toEqual([true, false]);
    const anyId = arg.except(new Money(1), "id");
    expect([accepts(anyId, new Money(1, 2)), accepts(anyId, new Money(2, 2))]).toEqual([true, false]);
  });

  test("the failure shows the field", () => {
    const shop = new MockShop();
    shop.EXPECT().charge(new Money(100));
    expect(messageOf(() => shop.charge(new Money(999)))).toMatch(/#cents: 999.*differs at \.#cents\d?\n +- want 100/s);
  });

  test("a call is recorded with the field as it was", () => {
    const [shop, money] = [lenient(new MockShop()), new Money(1)];
    shop.send(money);
    money.add(1);
    const [[passed]] = calls(shop.send);
    expect([accepts(new Money(1), passed), accepts(money, passed)]).toEqual([true, false]);
  });
});

describe("where there is no inspector", () => {
  async function acceptsWithout() {
    vi.resetModules();
    const spy = vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
    onTestFinished(() => spy.mockRestore());
    return await import("../testing/mocks.js");
  }

  test("an instance whose fields nothing shows matches only itself, and the failure says why", async () => {
    const { accepts, MockShop } = await acceptsWithout();
    const Money = load(SOURCE);
    const [money, shop] = [new Money(1), new MockShop()];
    expect(accepts(money, money)).toBe(true);
    shop.EXPECT().charge(money);
    expect(() => shop.charge(new Money(1))).toThrow("has #private fields, which cannot be read here");
  });

  test.for([
    "get cents() { return this.#cents; }",
    "toJSON() { return [this.#cents]; }",
    "toString() { return String(this.#cents); }",
  ])("%s shows a field", async (member) => {
    const { accepts } = await acceptsWithout();
    const Money = load(`class Money { #cents; constructor(cents) { this.#cents = cents; } ${member} }`);
    expect([accepts(new Money(1), new Money(1)), accepts(new Money(1), new Money(2))]).toEqual([true, false]);
  });
});
