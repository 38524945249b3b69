import { arg } from "mocker-ts";
import { test } from "vitest";
import { MockUserRepository } from "./mocks/user-repository.mock.js";

test("saves the wrong user", async () => {
  const users = new MockUserRepository();
  users.EXPECT().save(arg.any()).once();
  users.EXPECT().save({ id: "1", name: "Ann" });

  await users.save({ id: "2", name: "Bob" });
  await users.save({ id: "1", name: "Anne" });
});

test("looks up the wrong address", async () => {
  const users = new MockUserRepository();
  users.EXPECT().findByEmail("ada@example.com").resolves(undefined);

  await users.findByEmail("bob@example.com");
});

test("never saves", async () => {
  const users = new MockUserRepository();
  users.EXPECT().save({ id: "1", name: "Ann" });
  users.EXPECT().rename("1", "Anne");
});
