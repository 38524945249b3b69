import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import type { ChatClientApi } from "./chat-client-api.js";
import { MockChatClient } from "./mocks/chat-client.mock.js";
import { MockNotify } from "./mocks/notify.mock.js";
import { MockUserRepository, StubUserRepository } from "./mocks/user-repository.mock.js";
import { ChatClient, type UserRepository } from "./ports.js";

const ada = { email: "ada@example.com" };

test("calls its functions and records the arguments", async () => {
  const users = new MockUserRepository({ region: "eu", findByEmail: async () => undefined });
  users.mock.impl.save = async () => {};

  await users.save(ada);

  assert.deepEqual(users.mock.calls.save, [[ada]]);
  assert.equal(await users.findByEmail("ada@example.com"), undefined);
  assert.equal(users.region, "eu");
  users.mock.reset();
  assert.deepEqual(users.mock.calls.save, []);
  await users.save(ada);
});

test("a copy has its own functions and calls", () => {
  const base = new MockUserRepository({ region: "eu", count: () => 1, newest: () => ada });
  const empty = base.mock.with({ count: () => 0 });

  assert.deepEqual([empty.count(), empty.newest(), empty.region], [0, ada, "eu"]);
  assert.deepEqual(base.mock.calls.count, []);
  assert.equal(base.count(), 1);
});

test("an instance of a class gives its methods", () => {
  class Fake {
    #count = 3;
    count() {
      return this.#count;
    }
  }
  assert.equal(new MockUserRepository(new Fake()).count(), 3);
});

test("a function finds the other fields of `initial` on `this`, in a copy too", () => {
  const fake = {
    size: 3,
    count() {
      return this.size;
    },
  };
  const users = new MockUserRepository(fake);
  assert.deepEqual([users.count(), users.mock.with({}).count()], [3, 3]);
});

test("what was never set up fails by name", () => {
  const users: UserRepository = new MockUserRepository();
  assert.throws(() => users.save(ada), /UserRepository\.save was called, but has no function/);
  assert.throws(() => users.region, /UserRepository\.region was read, but never set/);
});

test("with stub-impl, a method gives its zero value where there is one", async () => {
  const users = new StubUserRepository();
  assert.equal(users.count(), 0);
  assert.deepEqual(users.pluck("email"), []);
  assert.equal(await users.save(ada).then(() => "resolved"), "resolved");
  assert.throws(() => users.newest(), /UserRepository\.newest/);
});

test("is a plain object whose methods work detached", async () => {
  const users = new MockUserRepository({ count: () => 2 });
  const { count } = { ...users };
  assert.equal(count(), 2);
  assert.equal(await users, users);
  assert.deepEqual([JSON.stringify(users), String(users)], ["{}", "[object Object]"]);
  assert.match(inspect(users), /findByEmail/);
});

test("an optional method is there only while it has a function", () => {
  const users = new MockUserRepository();
  assert.equal("close" in users, false);
  users.mock.impl.close = () => {};
  users.close?.();
  assert.deepEqual(users.mock.calls.close, [[]]);
  delete users.mock.impl.close;
  assert.equal("close" in users, false);
});

test("one function serves all overloads, and a wrong one does not compile", () => {
  const users = new MockUserRepository({ load: (id) => (typeof id === "number" ? ada : [ada]) });
  assert.deepEqual([users.load(1).email, users.load([1], 5).length], [ada.email, 1]);
  users.mock.impl.load = (_id: number) => ada;
  // @ts-expect-error
  users.mock.impl.load = () => "ada";
  // @ts-expect-error
  users.mock.impl.count = () => "one";
  // @ts-expect-error
  users.mock.with({ regoin: "eu" });
});

test("a callable has keys for the call and for construction", () => {
  const notify = new MockNotify({ "()": (message) => message === "hi", "new()": () => new Date(0) });
  notify.name = "pager";
  assert.deepEqual([notify("hi"), new notify("ops").getTime(), notify.name], [true, 0, "pager"]);
  assert.deepEqual(notify.mock.calls, { "()": [["hi"]], "new()": [["ops"]] });
});

test("a wide client has only the chosen members, and nested mocks", () => {
  const client = new MockChatClient({ get: () => "value" });
  client.chat.mock.impl.post = () => "sent";

  assert.equal(client.chat.post("hello"), "sent");
  assert.throws(() => client.flush(), /ChatClient\.flush is left out by the `members` setting/);
  assert.ok(client instanceof ChatClient);
});

test("a copy and a reset reach nested mocks", () => {
  const client = new MockChatClient();
  client.chat.mock.impl.post = () => "sent";
  assert.equal(client.mock_.with({}).chat.post("copy"), "sent");
  client.chat.post("own");
  new MockChatClient({ chat: client.chat });
  assert.deepEqual(client.chat.mock.calls.post, [["own"]]);
  client.mock_.reset();
  assert.deepEqual(client.chat.mock.calls.post, []);
});

test("the class and its mock both fit the narrow interface", () => {
  const clients: ChatClientApi[] = [new ChatClient(), new MockChatClient({ get: () => "value" })];
  assert.deepEqual(
    clients.map((client) => client.get("key")),
    [null, "value"],
  );
  // @ts-expect-error
  assert.ok(clients[0]?.flush);
});
