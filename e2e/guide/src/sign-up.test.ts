import { test } from "vitest";
import { MockMailer } from "./mocks/mailer.mock.js";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import { UserService } from "./user-service.js";

test("saves and welcomes a new user", async () => {
  const users = new MockUserRepository();
  const mailer = new MockMailer();
  users.EXPECT().findByEmail("ann@example.com").resolves(undefined);
  users.EXPECT().save({ email: "ann@example.com", name: "Ann", plan: "free" });
  mailer.EXPECT().send("ann@example.com", "Welcome");

  await new UserService(users, mailer).signUp("ann@example.com", "Ann");
});
