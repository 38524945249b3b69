import { expect, onTestFinished, test, vi } from "vitest";
import { chain, reset, satisfied, verify } from "../index.js";
import { MockShop } from "../testing/mocks.js";
import { afterMicrotasks } from "./real-time.js";

const outcomeOf = (promise: Promise<void>) => {
  const outcome = { value: "pending" };
  promise.then(
    () => Object.assign(outcome, { value: "resolved" }),
    ({ message }) => Object.assign(outcome, { value: message }),
  );
  return async () => {
    await new Promise((resolve) => afterMicrotasks(() => afterMicrotasks(resolve)));
    return outcome.value;
  };
};

test("it resolves with the last call that any of the mocks lacks, and needs no timer for that", async () => {
  const [a, b] = [new MockShop(), new MockShop()];
  a.EXPECT().open().twice();
  chain(b, (q) => q.load(1).close());
  const outcome = outcomeOf(satisfied(a, b, { timeout: Number.POSITIVE_INFINITY }));
  a.open();
  a.open();
  const link = b.load(1);
  expect(await outcome()).toBe("pending");
  link.close();
  expect(await outcome()).toBe("resolved");
  expect(await outcomeOf(satisfied(a))()).toBe("resolved");
});

test("it rejects at an unexpected call, though that was caught, and the failure is then reported", async () => {
  const shop = new MockShop();
  shop.EXPECT().send(1);
  const outcome = outcomeOf(satisfied(shop));
  expect(() => shop.send(2)).toThrow();
  expect(await outcome()).toMatch(/^Unexpected call: Shop.send\(2\)/);
  verify(shop);
});

test("under fake timers it keeps real time", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const shop = new MockShop();
  shop.EXPECT().open();
  setTimeout(shop.open, 60_000);
  await expect(satisfied(shop, { timeout: 5 })).rejects.toThrow(/^Missing call: Shop.open.*waited 5 ms/s);
  const outcome = outcomeOf(satisfied(shop));
  vi.advanceTimersByTime(59_000);
  expect(await outcome()).toBe("pending");
  vi.advanceTimersByTime(1000);
  expect([await outcome(), vi.getTimerCount()]).toEqual(["resolved", 0]);
});

test("a gap that a chain still ends behind is no failure yet", async () => {
  const shop = new MockShop();
  chain(shop, (q) => q.load(1).execute(), { gaps: true }).returns(1);
  const outcome = outcomeOf(satisfied(shop));
  const link = shop.load(1).limit(5);
  expect(await outcome()).toBe("pending");
  link.execute();
  expect(await outcome()).toBe("resolved");
});

test("it lets the code go on past its last call, and sees what that does wrong", async () => {
  const shop = new MockShop();
  const steps = [];
  async function work(times: number) {
    for (let turn = 0; turn < times; turn++) await shop.save(1).then(() => {});
    steps.push("done");
  }
  shop.EXPECT().save(1).once();
  setTimeout(work, 0, 1);
  await satisfied(shop);
  expect(steps).toEqual(["done"]);

  shop.EXPECT().save(1).once();
  setTimeout(() => work(2).catch(() => {}));
  await expect(satisfied(shop)).rejects.toThrow("Unexpected call");
});

test("it refuses what it would otherwise pass over", () => {
  const shop = new MockShop();
  expect(() => satisfied({ timeout: 5 })).toThrow("at least one mock");
  expect(() => satisfied(shop, { timeOut: 5 })).toThrow('no option "timeOut"');
  expect(() => satisfied(shop, { timeout: -1 })).toThrow("milliseconds");
  expect(() => satisfied(shop.open)).toThrow("takes a mock");
  reset(shop);
});

test("a poller sees an unexpected call for as long as it stands", async () => {
  const shop = new MockShop();
  expect(() => shop.open()).toThrow();
  await expect(vi.waitFor(() => satisfied(shop), { timeout: 30, interval: 1 })).rejects.toThrow("Shop.open");
  await satisfied(shop);
});
