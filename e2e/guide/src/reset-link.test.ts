import { expect, test } from "vitest";
import { tokensModule } from "./mocks/tokens-module.mock.js";
import { resetLink } from "./reset-link.js";

test("puts a new token in the link", () => {
  tokensModule.EXPECT().createToken().returns("abc");

  expect(resetLink()).toBe("https://example.com/reset/abc");
});
