import { expect, test } from "vitest";
import { calls, chain, lenient, stub } from "../index.js";
import { define, type Loose, MockShop, messageOf, thrownBy } from "../testing/mocks.js";

const MockNotify = define("Notify", {}, { call: { params: ["text"] } });
const STALE = "renamed or removed, update the test. If the type has it, the mock is stale: run `mocker generate`";

const USES: Record<string, (mock: InstanceType<Loose>) => unknown> = {
  EXPECT: (mock) => mock.EXPECT().added(1),
  stub: (mock) => stub(mock.added),
  calls: (mock) => calls(mock.added),
  lenient: (mock) => lenient(mock, "added"),
  chain: (mock) => chain(mock, (q) => q.added().rows),
};

test.each(Object.entries(USES))("%s of a member that the mock lacks names both causes", (_, use) => {
  expect(messageOf(() => use(new MockShop()))).toContain(STALE);
  expect(messageOf(() => use(new MockNotify()))).toContain(STALE);
  expect(messageOf(() => use(new MockShop({ added: () => 1 })))).toContain(STALE);
});

test("the error names the member, and starts at the test's line", () => {
  const { message, stack } = thrownBy(() => new MockShop().EXPECT().added());
  expect(message).toContain('Shop has no member "added"');
  expect(stack?.split("\n")[1]).toContain("stale.test.ts");
});

test("a member that the mock has is not blamed on its age", () => {
  expect(messageOf(() => lenient(new MockShop(), "region"))).not.toContain(STALE);
});

test("looking at a mock, or at its expecter, finds no such member", async () => {
  const shop = new MockShop();
  const expecter = shop.EXPECT();
  expect([shop.added, "added" in shop, "added" in expecter]).toEqual([undefined, false, false]);
  expect(await expecter).toBe(expecter);
  expect(JSON.stringify(expecter)).toBe("{}");
});
