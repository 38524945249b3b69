// The runners' own part, and the common cases, are in e2e/modules.

import { beforeEach, describe, expect, test } from "vitest";
import type { MemberSpec, ModuleSpec } from "../core/format.js";
import type { Runner } from "../core/runner.js";
import { existingSingleton } from "../core/singletons.js";
import { MockShop } from "../testing/mocks.js";
import { arg, delegate, lenient, stub, verify } from "../vitest.js";
import { moduleMockDefiner } from "./module-mock.js";

const MEMBERS: Record<string, MemberSpec> = {
  create: {},
  connect: { async: true },
  token: { zero: "string", async: true },
  start: { zero: "void", async: true },
  count: { zero: "number" },
  shop: { property: true },
};
const SPEC: ModuleSpec = { specifier: "", objects: ["create", "connect", "shop"] };

const define = moduleMockDefiner(existingSingleton<Runner>("vitest"), () => undefined);
let count = 0;
// biome-ignore lint/suspicious/noExplicitAny: the types have tests of their own, on generated mocks
const newModule = (): any => define<string>(`m${count++}`, MEMBERS, SPEC);

describe("a primitive that the types did not show", () => {
  const module = newModule();
  void module.create().config.debug;

  test("fails the test that gives it, since the code may have tested the stand-in", () => {
    stub(module.create).returns({ config: { debug: false } });
    expect(() => verify(module)).toThrow(/create\(\)\.config\.debug: false comes too late/);
  });
});

describe("a call on a constant", () => {
  const module = newModule();
  module.shop.close();

  test("is unexpected on a mock that does not allow it", () => {
    module.shop = new MockShop();
    expect(() => verify(module, module.shop)).toThrow("Unexpected call: Shop.close()");
  });

  test("meets the expectation of the value that the test assigns", () => {
    module.shop = new MockShop();
    module.shop.EXPECT().close().once();
    verify(module, module.shop);
  });

  test("or breaks its never()", () => {
    module.shop = new MockShop();
    module.shop.EXPECT().close().never();
    expect(() => verify(module, module.shop)).toThrow("never");
  });
});

describe("a call for its effect on what a mock gave", () => {
  const module = newModule();
  module.create().shop.save("boot");
  const given = () => {
    const shop = new MockShop();
    stub(module.create).returns({ shop });
    return shop;
  };

  test("fails a test whose strict mock does not allow it, at the line that made it", () => {
    const shop = given();
    expect(() => verify(module, shop)).toThrow(/Shop\.save\("boot"\).*came on import, at import-calls\.test\.ts/s);
  });

  test("is shown beside an expectation of other arguments", () => {
    const shop = given();
    shop.EXPECT().save("other");
    expect(() => verify(module, shop)).toThrow(/want "other".*got {2}"boot"/s);
  });

  test("passes where the mock allows it", () => {
    verify(module, lenient(given()));
  });

  test("is not asked of a value that lacks the method", () => {
    stub(module.create).returns({ shop: {} });
    verify(module);
  });
});

describe("an expectation of other arguments than those on import", () => {
  const module = newModule();
  module.create("a");

  test("says when the call was made", () => {
    module.EXPECT().create("b").returns({});
    expect(() => verify(module)).toThrow('create("a")  made on import');
  });
});

describe("promises", async () => {
  const module = newModule();
  const recovered = module.connect().catch(() => "recovered");
  const client = await module.connect().finally(() => {});
  const token = module.token();

  test("a handler that was added on import gets the test's error", async () => {
    stub(module.connect).rejects(new Error("down"));
    expect(await recovered).toBe("recovered");
  });

  test("a value that was awaited on import comes from resolves alone", () => {
    stub(module.connect).resolves({ id: 1 });
    expect(client.id).toBe(1);
  });

  test("and from no other promise", () => {
    stub(module.connect).runAndReturn(async () => ({ id: 1 }));
    expect(() => client.id).toThrow("give it with resolves");
    expect(() => verify(module)).toThrow("give it with resolves");
  });

  test("a promise of a primitive may be kept", async () => {
    stub(module.token).resolves("secret");
    expect(await token).toBe("secret");
  });
});

const effects = newModule();
await effects.start();
beforeEach(({ task }) => void (task.suite?.name === "a call for its effect" || stub(effects.start)));

describe("a call for its effect", () => {
  const module = effects;

  test("is not sent to a delegate once the test is over", () => {
    delegate(module, { start: () => expect.fail("really started") });
  });

  test("needs an answer in each test", () => {
    expect(() => verify(module)).toThrow(/start\(\).*came on import/s);
  });

  test("meets an expectation", () => {
    module.EXPECT().start(arg.rest()).once();
  });
});

describe("what the code needs at once", async () => {
  const module = newModule();
  const uses = [
    () => module.count(),
    () => `${module.create()}`,
    () => ({ ...module.create() }),
    () => module.token().then(),
  ];
  const messages = uses.map((use) => {
    try {
      return use();
    } catch (error) {
      // Else this file would fail.
      expect(() => verify(module)).toThrow();
      return (error as Error).message;
    }
  });

  test("fails on import, and says to set it up earlier", () => {
    expect(messages).toEqual(uses.map(() => expect.stringContaining("before the code is imported")));
  });
});
