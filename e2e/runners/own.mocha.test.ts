import { MockPayments, pause } from "./kit.js";

describe("Mocha's own ways", () => {
  it("skipped: a test that skips itself is not verified", function () {
    new MockPayments().EXPECT().open();
    this.skip();
  });
  it("fails /Missing call: Payments.open/: a test that takes `done`", (done) => {
    new MockPayments().EXPECT().open();
    pause().then(() => done());
  });
  it("fails /Timeout/ /Missing call: Payments.open/: a test that times out", function (_done) {
    this.timeout(5);
    new MockPayments().EXPECT().open();
  });
  let tries = 0;
  it("passes: each try is verified afresh", function () {
    this.retries(1);
    const payments = new MockPayments();
    payments.EXPECT().open();
    if (++tries === 1) throw new Error("flaky");
    payments.open();
  });
});
