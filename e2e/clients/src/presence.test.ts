import { EventEmitter } from "node:events";
import { delegate, satisfied } from "mocker-ts";
import { test } from "vitest";
import { MockLogger } from "./mocks/logger.mock.js";
import { MockSocket } from "./mocks/socket.mock.js";
import { MockUsers } from "./mocks/users.mock.js";
import { trackPresence } from "./presence.js";

test("answers a ping", async () => {
  const socket = delegate(new MockSocket(), new EventEmitter());
  const users = new MockUsers();
  users.EXPECT().touch("1");
  socket.EXPECT().send("pong 1");
  trackPresence(socket, users, new MockLogger());

  socket.emit("ping", "1");

  await satisfied(socket, users);
});
