import { describe, test } from "./runner.js";

// Stands for a Jest whose private state has gone: it is hidden while the adapter loads.
const { getOwnPropertySymbols } = Object;
Object.getOwnPropertySymbols = (value) => (value === globalThis ? [] : getOwnPropertySymbols(value));
const { MockPayments } = require("./kit.js");
Object.getOwnPropertySymbols = getOwnPropertySymbols;

describe("with public hooks alone", () => {
  test("fails /Payments.open/: a missing call is still reported", () => void new MockPayments().EXPECT().open());
  test("passes: and is not left over", () => {});
});
