import { inspect } from "node:util";
import { expect, test } from "vitest";
import { arg, calls, lenient, verify } from "../index.js";
import { accepts, define, MockShop, messageOf } from "../testing/mocks.js";

const TABLE = {
  info: { zero: "void" },
  child: { ownType: true },
  fork: { ownType: true, async: true },
  timer: { params: ["name"] },
  save: { async: true },
  flush: { optional: true },
  ping: { omitted: true },
  level: { property: true },
} as const;
const MockLog = define("Log", TABLE);
const loose = () => lenient(new MockLog(), { placeholders: true });

test("every method answers: with its zero value, with the mock, or with a placeholder", async () => {
  const log = loose();
  expect([log.info(), log.child() === log, (await log.fork()) === log]).toEqual([undefined, true, true]);
  expect(inspect(await log.save())).toBe("[placeholder for the result of Log.save]");
  verify(log);
  expect(log.ping).toThrow("`members`");
  expect(() => log.level).toThrow("never set");
});

test("plain lenient gives neither, and names limit both", () => {
  expect(lenient(new MockLog()).child).toThrow("placeholders: true");
  const log = lenient(new MockLog(), "timer", "flush", { placeholders: true });
  log.timer();
  log.flush();
  expect(log.save).toThrow("has no expectations");
  expect(() => lenient(log, { placeholder: true })).toThrow('no option "placeholder"');
});

test("a type may be so from the start, whole or in part", () => {
  expect(new (define("Log", TABLE, { lenient: true }))().child().info()).toBeUndefined();
  const log = new (define("Log", TABLE, { lenient: ["timer"] }))();
  log.timer();
  expect(log.info).toThrow("Unexpected call");
});

test("it may be awaited, stored, passed on, printed and compared by the runner", async () => {
  const log = loose();
  const shop = lenient(new MockShop());
  const timer = await Promise.resolve(log.timer());
  shop.send({ list: [timer] });
  shop.send(timer);
  expect(shop.send).toHaveBeenCalledWith({ list: [timer] });
  expect(() => expect(calls(shop.send)).toEqual([])).toThrow("to deeply equal");
  expect([accepts({ timer }, { timer }), accepts(arg.any(), timer), accepts({}, timer)]).toEqual([true, true, false]);
  expect([accepts(arg.like({ a: undefined }), timer), accepts(arg.not(arg.like({ a: 1 })), timer)]).toEqual([
    false,
    false,
  ]);
  verify(log);
});

test.for<[string, (value) => unknown]>([
  [".name was read", (value) => value.name],
  [".length was read", ({ length }) => length],
  [".id was set", (value) => Object.assign(value, { id: 1 })],
  [".id was deleted", (value) => delete value.id],
  [".id was looked for", (value) => "id" in value],
  ["its properties were listed", (value) => ({ ...value })],
  ["its class was asked for", (value) => value instanceof Error],
  ["it was called", (value) => value()],
  ["it was called with `new`", (value) => new value()],
  ["it was turned into text or a number", (value) => value + 1],
  ["it was iterated over", (value) => [...value]],
  ["it was turned into JSON", (value) => JSON.stringify({ value })],
])("any other use fails the test, though it is caught: %s", ([use, action]) => {
  const log = loose();
  expect(() => action(log.timer("db"))).toThrow();
  expect(messageOf(() => verify(log))).toBe(`Unexpected use of the result of Log.timer: ${use}

  It is a placeholder, which Log.timer("db") gave at placeholder.test.ts:N because the mock is lenient.
  For a real value, write stub(mock.timer).returns(...).`);
});
