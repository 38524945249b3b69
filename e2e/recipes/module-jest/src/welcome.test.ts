import { expect, jest, test } from "@jest/globals";
import type { MockMail } from "./mocks/mail.mock";
import { welcome } from "./welcome";

jest.mock("./mail", () => new (require("./mocks/mail.mock").MockMail)());
const mail = jest.requireMock<MockMail>("./mail");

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
