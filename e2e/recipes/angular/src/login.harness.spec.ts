import { expect, test } from "vitest";
import { LoginHarness } from "./mocks/login.harness";

test("goes home after a login, with no TestBed", async () => {
  const { subject, users, router } = new LoginHarness();
  users.EXPECT().authenticate("ada@example.com", "secret").resolves(true);
  router.EXPECT().navigate(["/home"]).resolves(true);

  expect(await subject.submit("ada@example.com", "secret")).toBe(true);
});
