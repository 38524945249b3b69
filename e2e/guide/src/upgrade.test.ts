import { arg, stub } from "mocker-ts";
import { test } from "vitest";
import { MockMailer } from "./mocks/mailer.mock.js";
import { makeUser } from "./mocks/user.data.js";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import { UserService } from "./user-service.js";

test("upgrades a free user", async () => {
  const users = new MockUserRepository();
  stub(users.findByEmail).resolves(makeUser({ plan: "free" }));
  users.EXPECT().save(arg.like({ plan: "pro" }));

  await new UserService(users, new MockMailer()).upgrade("ann@example.com");
});
