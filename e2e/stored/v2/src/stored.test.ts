import { stub, verify } from "mocker-ts";
import { expect, test } from "vitest";
import type { ClientApi } from "./client-api.js";
import { ownTypes } from "./mocks/counted-logger.mock.js";
import { DeepClient } from "./mocks/deep-client.mock.js";
import { FuncClient } from "./mocks/func-client.mock.js";
import { makeOrder } from "./mocks/make-order.mock.js";
import { MockLogger } from "./mocks/mock-logger.mock.js";
import { MockMail } from "./mocks/mock-mail.mock.js";
import { QuietLogger } from "./mocks/quiet-logger.mock.js";
import { ShopHarness } from "./mocks/shop-harness.mock.js";
import { SpyClient } from "./mocks/spy-client.mock.js";

test("mocks that are lenient from the start, and a result of the mock's own type", () => {
  const [logger, quiet] = [new MockLogger(), new QuietLogger()];
  expect(logger.child("a")).toBe(logger);
  expect([logger.level(), quiet.info("b")]).toEqual([0, undefined]);
  expect(() => quiet.level()).toThrow("Unexpected call");
  expect(() => verify(quiet)).toThrow("Logger.level");
});

test("spies, with expectations, zero values, nested mocks and deep answers", () => {
  const [spy, deep] = [new SpyClient(), new DeepClient()];
  spy.logger.EXPECT().level().returns(3);
  deep.logger.level.mockReturnValue(4);

  expect([spy.count(), spy.logger.level(), deep.count(), deep.logger.level()]).toEqual([0, 3, undefined, 4]);
  spy.EXPECT().count();
  expect(() => verify(spy)).toThrow("Missing call");
});

test("a module", () => {
  const mail = new MockMail();
  mail.EXPECT().send("ann").returns(true);

  expect(Reflect.get(mail, "default").send("ann")).toBe(true);
});

test("a harness that imports the config's mocks, and a builder", async () => {
  const { subject, orders } = new ShopHarness();
  stub(orders.find).resolves(makeOrder({ lines: [{ cents: 2 }, {}] }));
  orders.EXPECT().pick("1", "id").returns("1");

  expect([await subject.total("1"), orders.pick("1", "id")]).toEqual([2, "1"]);
});

test("the other styles, and a template of the user's own", () => {
  const client: ClientApi = new FuncClient({ count: () => 2 });

  expect([client.count(), ownTypes]).toEqual([2, ["child"]]);
});
