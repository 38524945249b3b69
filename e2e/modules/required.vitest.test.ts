import { stub } from "mocker-ts";
import { expect, test } from "vitest";
import { osModule } from "./mocks/os-module.mock.js";
import { slugModule } from "./mocks/slug-module.mock.js";
import { required } from "./requiring.js";

test("passes: require gets the mock, also in files that a setup file has loaded", () => {
  stub(osModule.hostname).returns("box");
  slugModule.EXPECT()("A b").returns("mocked");
  expect(required()).toEqual(["box", "box", "mocked"]);
});
