import { partial, stub } from "mocker-ts";
import { expect, test } from "vitest";
import { queueModule } from "./mocks/queue-module.mock.js";
import { enqueue, welcome } from "./welcome.js";
import { mailModule } from "./mocks/mail-module.mock.js";

test("welcomes", async () => {
  mailModule.EXPECT().send("ann@example.com", "Welcome");
  await welcome("ann@example.com");
});

test("enqueues", () => {
  stub(queueModule.Queue).returns(partial({ push: () => 7 }));
  expect(enqueue("a")).toBe(7);
});
