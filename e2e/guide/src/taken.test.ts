import { stub } from "mocker-ts";
import { expect, test } from "vitest";
import { makeUser } from "./mocks/user.data.js";
import { UserServiceHarness } from "./mocks/user-service.harness.js";

test("refuses an address that is taken", async () => {
  const { subject, users } = new UserServiceHarness();
  stub(users.findByEmail).resolves(makeUser());

  await expect(subject.signUp("ann@example.com", "Ann")).rejects.toThrow("Address taken");
});
