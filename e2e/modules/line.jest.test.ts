import { expect, jest, test } from "@jest/globals";
import { stub } from "mocker-ts";
import { greetings } from "./app.js";
import { mailModule } from "./mocks/mail-module.mock.js";

jest.mock("./mail.js", () => require("./mocks/mail-module.mock.js").mailModule);

test("passes: in any order, with the line that the error gives", async () => {
  stub(mailModule.default).returns("x");
  expect(await greetings()).toEqual(["x", "x"]);
});
