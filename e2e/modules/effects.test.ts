import { logModule } from "./mocks/log-module.mock.js";
import { settingsModule } from "./mocks/settings-module.mock.js";
import { lenient, stub } from "mocker-ts";
import { daily, retries } from "./daily.js";
import { expect, test } from "./runner.js";

test("fails /logModule.info..loaded../ /on import/: a call for its effect that the test does not allow", () => {});
test("passes: one that it expects", () => {
  logModule.EXPECT().info("loaded").once();
});
test("passes: an object that was read on import is assigned in the test", () => {
  lenient(logModule);
  settingsModule.limits = { daily: 1 };
  stub(settingsModule.load).returns({ retry: { isOn: false } });
  expect([daily(), retries()]).toEqual([1, false]);
});
test("fails /settingsModule.limits/ /on import/: and not kept for the next", () => {
  lenient(logModule);
  daily();
});
