import { config, payments } from "./common-mocks.js";
import { expect, test } from "./runner.js";

test("passes: the first file begins by assigning a property", () => void (config.region = "us"));
test("passes: the first file finds that undone", () => expect(config.region).toBe("eu"));
test("fails /Payments.open/: the first file that uses a helper's mock is verified", () => {
  payments.EXPECT().open();
  payments.EXPECT().status().returns("mine").maybe();
});
test("passes: and its changes in the first file are undone", () => expect(payments.status()).toBe("stub"));
