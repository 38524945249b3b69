import assert from "node:assert/strict";
import { test } from "node:test";
import { QuietUserRepository, SpyApi, SpyChatClient, SpyUserRepository } from "./mocks/spies.js";

test("each method is the runner's own spy", async () => {
  const users = new SpyUserRepository();
  users.findByEmail.mock.mockImplementation(async (email: string) => ({ email }));

  assert.deepEqual(await users.findByEmail("ada"), { email: "ada" });
  assert.deepEqual(users.findByEmail.mock.calls[0]?.arguments, ["ada"]);
  assert.equal(users.save.name, "UserRepository.save");
});

test("with no implementation it throws, or gives the zero value", () => {
  assert.throws(() => new SpyUserRepository().count(), /UserRepository\.count/);
  assert.equal(new QuietUserRepository().count(), 0);
});

test("a wide client has only the chosen members, and nested spies", () => {
  const client = new SpyChatClient();
  client.chat.post.mock.mockImplementation(() => "sent");
  assert.equal(client.chat.post("hello"), "sent");
  assert.throws(() => client.flush(), /`members` setting leaves flush out/);
});

test("a function that has properties is a spy, as are its methods", () => {
  const api = new SpyApi({ query: () => 1 });
  api.query.dry.mock.mockImplementation(() => "plan");
  assert.deepEqual([api.query("a"), api.query.dry("a"), api.query.mock.callCount()], [1, "plan", 1]);
});
