import { chain, lenient, partial, stub, verify } from "mocker-ts";
import { expect, test } from "vitest";
import { MockDatabase } from "./mocks/database.mock.js";
import { MockFiles } from "./mocks/files.mock.js";
import { MockForm } from "./mocks/form.mock.js";
import { FuncFiles } from "./mocks/func-files.mock.js";
import { methods } from "./mocks/listed-files.mock.js";
import { mailModule } from "./mocks/mail-module.mock.js";
import { makeMember } from "./mocks/member.data.js";
import { makeOrder } from "./mocks/order.data.js";
import { MockPrices } from "./mocks/prices.mock.js";
import { SpyFiles } from "./mocks/spy-files.mock.js";
import { makeStep1 } from "./mocks/step1.data.js";
import { makeStep2 } from "./mocks/step2.data.js";
import { TillHarness } from "./mocks/till.harness.js";
import { welcome } from "./welcome.js";

test("an expectation with no count takes one call", async () => {
  const prices = new MockPrices();
  prices.EXPECT().of("1").rejects(new Error("unknown"));
  await expect(prices.of("1")).rejects.toThrow("unknown");
  await expect(async () => prices.of("1")).rejects.toThrow("Unexpected call");
  expect(() => verify(prices)).toThrow("Unexpected call");
});

test("a function that has properties, in each style", () => {
  const [files, spy, func] = [new MockFiles(), new SpyFiles(), new FuncFiles()];
  files.EXPECT().realpath.native("a").returns("/a");
  spy.realpath.mockReturnValue("/b");
  func.mock.impl.realpath = () => "/c";
  expect([files.realpath.native("a"), spy.realpath("b"), func.realpath("c")]).toEqual(["/a", "/b", "/c"]);
  expect(methods).toEqual(["realpath"]);
});

test("a nested mock of a function", () => {
  const form = new MockForm();
  form.EXPECT().value().returns("a");
  form.value.EXPECT().set("b");
  form.value.set("b");
  expect(form.value()).toBe("a");
});

test("a lazy builder counts when it is awaited", async () => {
  const database = new MockDatabase();
  chain(database, (d) => d.table("users").select().where("a")).resolves(["a"]);
  chain(database, (d) => d.raw("b")).resolves(["b"]);
  const queries = [database.table("users").select().where("a"), database.raw("b")];
  expect(await Promise.all(queries)).toEqual([["a"], ["b"]]);

  chain(database, (d) => d.raw("c"));
  database.raw("c");
  expect(() => verify(database)).toThrow('raw("c")');
});

test("defaults serve builders, lenient mocks and harnesses", async () => {
  const amounts = [makeOrder().total, await lenient(new MockPrices()).of("1"), new TillHarness().subject.float];
  expect(amounts.map(({ cents }) => cents)).toEqual([100, 100, 100]);
});

test("a builder makes an instance of a class", () => {
  expect(makeMember({ name: "Ann" }).greet()).toBe("Hello, Ann");
});

test("builders share a table", () => {
  expect(makeStep1({ next: { name2: "b" } }).next).toEqual(makeStep2({ name2: "b" }));
});

test("a module's mock takes its place, with its enums and a stand-in", () => {
  mailModule.EXPECT().send("ann", 2).returns("sent");
  stub(mailModule.connect).returns(partial({ push: () => 7 }));
  expect(welcome("ann")).toBe(7);
});
