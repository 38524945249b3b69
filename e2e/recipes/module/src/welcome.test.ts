import { expect, test, vi } from "vitest";
import { welcome } from "./welcome.js";

const mail = await vi.hoisted(async () => new (await import("./mocks/mail.mock.js")).MockMail());
vi.mock("./mail.js", () => mail);

test("sends a greeting", async () => {
  mail.EXPECT().default("Ada").returns("Hi, Ada");
  mail.EXPECT().send("ada@example.com", "Hi, Ada!").once();

  await welcome("Ada", "ada@example.com");
});

test("passes a failure on", async () => {
  mail.EXPECT().default("Bob").returns("Hi, Bob");
  mail.EXPECT().send("bob@example.com", "Hi, Bob!").rejects(new Error("busy"));

  await expect(welcome("Bob", "bob@example.com")).rejects.toThrow("busy");
});
