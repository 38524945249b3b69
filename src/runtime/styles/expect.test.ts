import { inspect, promisify, types } from "node:util";
import { describe, expect, test } from "vitest";
import { arg, calls, delegate, lenient, reset, verify } from "../index.js";
import { define, MockShop } from "../testing/mocks.js";

describe("answers", () => {
  test("each kind, after the side effects", async () => {
    const shop = new MockShop();
    const seen: unknown[] = [];
    const error = new Error("no");
    shop
      .EXPECT()
      .charge(1)
      .returns("one")
      .run((amount: number) => seen.push(amount));
    shop
      .EXPECT()
      .charge(2)
      .run(() => seen.push("before"))
      .throws(error);
    shop.EXPECT().charge(3).runAndReturn(String);
    shop.EXPECT().find(1).resolves("found");
    shop.EXPECT().find(2).rejects(error);
    expect([shop.charge(1), shop.charge(3)]).toEqual(["one", "3"]);
    expect(() => shop.charge(2)).toThrow(error);
    expect(seen).toEqual([1, "before"]);
    await expect(shop.find(1)).resolves.toBe("found");
    await expect(shop.find(2)).rejects.toBe(error);
    verify(shop);
  });

  test("only void and this need none", async () => {
    const shop = new MockShop();
    for (const name of ["open", "save", "on", "find", "charge"]) shop.EXPECT()[name](arg.rest());
    expect(shop.open()).toBeUndefined();
    await expect(shop.save()).resolves.toBeUndefined();
    expect(shop.on()).toBe(shop);
    expect(shop.find).toThrow("has no answer");
    expect(shop.charge).toThrow("has no answer");
  });
});

describe("a printer", () => {
  const MockDocument = define("Document", {
    [inspect.custom]: {},
    toJSON: {},
    inspect: { params: ["callback"] },
    hasAttribute: { params: ["name"] },
    nodeType: { property: true },
  });

  test("makes no call that fails or is logged", () => {
    const document = new MockDocument();
    expect(() => expect({ document }).toBe(1)).toThrow();
    expect(document).toMatchInlineSnapshot(`"[mock of Document]"`);
    expect([inspect(document), calls(document)]).toEqual(["[mock of Document]", []]);
    verify(document);
  });

  test("is held to an expectation", () => {
    const document = new MockDocument();
    document.EXPECT()[inspect.custom]().never();
    expect(() => inspect(document)).toThrow("Unexpected call");
  });

  test("is no other part of Node or the runner", async () => {
    const document = new MockDocument();
    await expect(promisify(document.inspect)()).rejects.toThrow("Unexpected call: Document.inspect");
    expect(document.toJSON).toThrow("Unexpected call: Document.toJSON");
  });
});

describe("the object", () => {
  test("is real, and safe to print, await and spread", async () => {
    const shop = new MockShop();
    shop.EXPECT().open().once();
    expect([types.isProxy(shop), shop instanceof MockShop, await shop]).toEqual([false, true, shop]);
    expect([String(shop), JSON.stringify(shop)]).toEqual(["[object Object]", "{}"]);
    expect(inspect(shop)).toMatch(/^MockShop \{/);
    expect(Object.keys(shop)).toEqual([
      "open",
      "close",
      "charge",
      "save",
      "find",
      "load",
      "send",
      "greet",
      "log",
      "on",
    ]);
    ({ ...shop }).open();
    verify(shop);
  });

  test("a property is assigned, given at the start, or expected", () => {
    const shop = new MockShop({ label: "a" });
    expect(() => shop.region).toThrow("Unexpected read: Shop.region");
    expect(() => verify(shop)).toThrow("Unexpected read");
    shop.region = "eu";
    expect({ ...shop }).toMatchObject({ region: "eu", label: "a" });
    shop.EXPECT().region().returns("us").once();
    expect(() => verify(shop)).toThrow("Missing read: Shop.region");
    expect(shop.region).toBe("us");
    reset(shop);
    expect(shop.region).toBe("eu");
  });

  test("an optional member is absent until it is set up", () => {
    const shop = new MockShop();
    const present = () => ["flush" in shop, "label" in shop];
    expect(present()).toEqual([false, false]);
    shop.EXPECT().flush();
    shop.EXPECT().label().returns("a");
    expect([shop.flush(), shop.label]).toEqual([undefined, "a"]);
    reset(shop);
    expect(present()).toEqual([false, false]);
  });

  test("a function from `initial` serves a method until it has expectations", () => {
    class Fake {
      #price = "fake";
      charge() {
        return this.#price;
      }
    }
    const shop = new MockShop(new Fake());
    expect([shop.charge(1), calls(shop.charge)]).toEqual(["fake", [[1]]]);
    shop.EXPECT().charge(1).returns("expected");
    expect(shop.charge(1)).toBe("expected");
  });

  test("members may have the names of Object's, and the accessor may have another", () => {
    const keys = ["__proto__", "constructor", "toString", "EXPECT", "0", Symbol.iterator];
    const Mock = define("Odd", Object.fromEntries(keys.map((key) => [key, {}])), { accessor: "EXPECT_" });
    const odd = new Mock();
    for (const key of keys) odd.EXPECT_()[key]().returns(key);
    expect(keys.map((key) => ({ ...odd })[key]())).toEqual(keys);
  });

  test("the properties that printers read never fail", () => {
    const members = {
      constructor: { property: true },
      name: { property: true },
      [Symbol.toStringTag]: { property: true },
    } as const;
    const odd = new (define("Odd", members, { call: {} }))();
    expect([odd.constructor, odd.name, odd[Symbol.toStringTag]]).toEqual([Object, "Odd", undefined]);
    verify(odd);
  });

  test("a callable one has calls, constructions and members with a function's names", () => {
    const spec = { call: { params: ["line"] }, construct: { params: ["zone"] } };
    const logger = new (define("Logger", { length: { property: true }, call: {} }, spec))({ length: 7 });
    logger.EXPECT()("a").returns(1);
    new (logger.EXPECT())("utc").returns({ made: true });
    logger.EXPECT().call().returns(2);
    expect([logger("a"), new logger("utc"), logger.call(), logger.length]).toEqual([1, { made: true }, 2, 7]);
    expect(calls(logger)).toEqual([["a"]]);
    expect(() => new logger("a")).toThrow('Unexpected call: new Logger("a")');
    expect(new (define("Double", {}, spec))((n: number) => n * 2)(2)).toBe(4);
  });

  test("instanceOf gives the prototype of a class, and none of its code", () => {
    class Real {
      set region(_value: string) {
        throw new Error("real");
      }
      flush() {}
    }
    const Mock = define("Real", { region: { property: true }, flush: { optional: true } }, { instanceOf: Real });
    const mock = new Mock({ region: "eu" });
    expect([mock instanceof Real, mock.region, mock.flush]).toEqual([true, "eu", undefined]);
  });
});

describe("a wide client", () => {
  const MockClient = define("Client", {
    shop: { property: true, nested: MockShop },
    ping: { omitted: true },
    status: { property: true, omitted: true },
  });

  test("its omitted members fail when used, and name the setting", () => {
    const client = new MockClient();
    expect(() => client.ping(1)).toThrow(/Client.ping\(1\).*`members`/s);
    expect(() => client.status).toThrow("`members`");
  });

  test("a partial value for a nested mock sets that mock up, and a whole one stands in its place", () => {
    const { shop } = new MockClient({ shop: { charge: () => "given" } });
    expect([shop instanceof MockShop, shop.charge(1)]).toEqual([true, "given"]);
    const whole = { shop: { ...new MockShop(), region: "eu" } };
    expect(new MockClient(whole).shop).toBe(whole.shop);
  });

  test("its nested mocks are verified, reset, loosened, delegated and logged with it", () => {
    const client = new MockClient();
    client.shop.EXPECT().open();
    expect(() => verify(client)).toThrow("Missing call: Shop.open");
    client.shop.EXPECT().close();
    reset(client);
    expect(lenient(client).shop.charge(1)).toBe("");
    expect(delegate(client, { shop: { charge: () => "real" } }).shop.charge(2)).toBe("real");
    expect(calls(client, client.shop).map(({ args }) => args)).toEqual([[1], [2]]);
    verify(client);
  });
});

test("a callable's method named prototype is its own, like any other", () => {
  const builder = new (define("Builder", { prototype: { zero: "void" } }, { call: { zero: "void" }, construct: {} }))();
  const built = {};
  builder.EXPECT().prototype().once();
  builder.EXPECT()().once();
  new (builder.EXPECT())().returns(built);

  ({ ...builder }).prototype();
  builder();
  expect(new builder()).toBe(built);
  expect(calls(builder)).toEqual([[]]);
  verify(builder);
});
