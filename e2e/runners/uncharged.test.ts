// A call that no test can be charged with fails the file, unless `verify` has taken the failure.
import { MockPayments, refused } from "./kit.js";
import { afterAll, beforeAll, describe, test } from "./runner.js";

const payments = new MockPayments();
refused(payments, () => payments.open());

describe("hooks around all tests", () => {
  beforeAll(() => void refused(payments, () => payments.open()));
  afterAll(() => void refused(payments, () => payments.close()));
  test("passes: verify took the calls that came outside any test", () => {});
});
