import { arg, calls, inOrder, lenient, partial, reset, satisfied, stub, unused } from "mocker-ts";
import { describe, expect, test } from "vitest";
import { MockFiles } from "./mocks/files.mock.js";
import { MockNotify } from "./mocks/notify.mock.js";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import type { Notify, User, UserRepository } from "./ports.js";

async function register(users: UserRepository, notify: Notify, name: string, isQuiet = false) {
  const user = await users.create(name);
  await users.save(user);
  if (!isQuiet) await notify(`Welcome, ${name}`);
}

test("registers a user", async () => {
  const users = new MockUserRepository();
  const notify = new MockNotify();
  stub(users.create).resolves({ id: "1", name: "Ann" });
  users.EXPECT().save(arg.like({ name: "Ann" }));
  notify.EXPECT()("Welcome, Ann").once();

  await register(users, notify, "Ann");
});

test("properties, functions and order", async () => {
  const users = new MockUserRepository({ region: "eu", count: () => 3 });
  const notify = new MockNotify();
  inOrder(users.EXPECT().rename("1", arg.any()), notify.EXPECT()("renamed"));

  users.rename("1", "Ann");
  await notify("renamed");
  expect([users.region, users.count()]).toEqual(["eu", 3]);
});

test("a queue of answers", async () => {
  const users = new MockUserRepository();
  users.EXPECT().findByEmail(arg.any()).rejects(new Error("timeout")).once();
  const ann = partial<User>({ name: "Ann" });
  users.EXPECT().findByEmail(arg.any()).resolves(ann);

  await expect(users.findByEmail("a")).rejects.toThrow("timeout");
  await expect(users.findByEmail("a")).resolves.toBe(ann);
});

test("stubs", async () => {
  const users = new MockUserRepository();
  const [ann, timeout] = [partial<User>({ name: "Ann" }), new Error("timeout")];
  stub(users.count).returns(3);
  stub(users.findByEmail).rejects(timeout).andThen().resolves(ann); // in turn; the last repeats

  await expect(users.findByEmail("a")).rejects.toBe(timeout);
  expect([await users.findByEmail("b"), await users.findByEmail("c"), users.count()]).toEqual([ann, ann, 3]);
});

test("placeholders", async () => {
  const users = lenient(new MockUserRepository(), { placeholders: true });
  await register(users, unused(), "Ann", true); // passes what `create` gave on to `save`, and never notifies

  expect(calls(users.save)).toHaveLength(1);
});

test("waiting", async () => {
  const users = lenient(new MockUserRepository(), { placeholders: true });
  const notify = new MockNotify();
  notify.EXPECT()("Welcome, Ann");
  setTimeout(() => register(users, notify, "Ann"), 10);
  await satisfied(notify);
});

test("an expectation holds a value as it was", () => {
  const users = new MockUserRepository();
  const ann = { id: "1", name: "Ann" };
  users.EXPECT().save(ann);

  ann.name = "Anne";
  expect(() => users.save(ann)).toThrow("differs at .name");
  reset(users);
});

test("a spy", () => {
  const users = lenient(new MockUserRepository());
  users.rename("1", "Ann");
  expect(calls(users.rename)).toEqual([["1", "Ann"]]);
  expect(users.rename).toHaveBeenCalledWith("1", "Ann");
});

describe("a shared mock", () => {
  const users = new MockUserRepository();
  users.EXPECT().count().returns(0);

  test("a test overrides the default", () => {
    users.EXPECT().count().returns(5).once();
    expect(users.count()).toBe(5);
  });

  test("the next finds the default again", () => {
    expect(users.count()).toBe(0);
  });
});

test("a function that has properties is a method", () => {
  const files = new MockFiles();
  files.EXPECT().realpath("a").returns("/a");
  files.EXPECT().realpath.native("b").returns("/b");
  files.realpath.cacheSize = 0;

  expect([files.realpath("a"), files.realpath.native("b"), files.realpath.cacheSize]).toEqual(["/a", "/b", 0]);
});

test.concurrent("a concurrent test passes its context", (t) => {
  const users = new MockUserRepository({}, { test: t });
  users.EXPECT().count().returns(1);
  t.expect(users.count()).toBe(1);
});
