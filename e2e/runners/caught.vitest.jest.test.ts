import { MockConfig, MockPayments, swallow } from "./kit.js";
import { expect, test, tools } from "./runner.js";

test("fails /^[^\\n]*Unexpected call: Payments.open.*its effect/: a caught call is shown before the error that it caused", () => {
  swallow(() => new MockPayments().open());
  throw new Error("its effect");
});

test("passes: a spy on the setter of a property that was never set sees each write", () => {
  const config = new MockConfig();
  const spy = tools.spyOn(config, "region", "set");
  config.region = "eu";
  config.region = "us";
  expect([spy.mock.calls, config.region]).toEqual([[["eu"], ["us"]], "us"]);
});
