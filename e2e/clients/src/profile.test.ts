import { partial } from "mocker-ts";
import { test } from "vitest";
import { MockResponse } from "./mocks/response.mock.js";
import { MockUsers } from "./mocks/users.mock.js";
import { showProfile } from "./profile.js";

test("refuses a blocked user", async () => {
  const users = new MockUsers();
  const response = new MockResponse();
  users.EXPECT().find("1").resolves({ id: "1", name: "Ann", isBlocked: true });
  response.EXPECT().status(403);
  response.EXPECT().json({ error: "forbidden" });

  await showProfile(users)(partial({ params: { id: "1" } }), response);
});
