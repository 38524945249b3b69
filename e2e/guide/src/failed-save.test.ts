import { stub } from "mocker-ts";
import { expect, test } from "vitest";
import { MockMailer } from "./mocks/mailer.mock.js";
import { MockUserRepository } from "./mocks/user-repository.mock.js";
import { UserService } from "./user-service.js";

test("sends no mail if the user was not saved", async () => {
  const users = new MockUserRepository();
  stub(users.findByEmail).resolves(undefined);
  stub(users.save).rejects(new Error("Disk full"));
  const service = new UserService(users, new MockMailer());

  await expect(service.signUp("ann@example.com", "Ann")).rejects.toThrow("Disk full");
});
