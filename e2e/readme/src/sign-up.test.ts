import { test } from "vitest";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import { signUp } from "./sign-up.js";

test("saves a new user", async () => {
  const users = new MockUserRepository();
  users.EXPECT().findByEmail("ann@example.com").resolves(undefined);
  users.EXPECT().save({ email: "ann@example.com", name: "Ann" }).once();

  await signUp(users, { email: "ann@example.com", name: "Ann" });
}); // A missing or unexpected call fails this test. There is nothing to remember.
