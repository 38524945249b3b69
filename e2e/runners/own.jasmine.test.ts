import assert from "node:assert/strict";
import { arg, lenient } from "mocker-ts";
import { MockBus, MockPayments, matches, pause } from "./kit.js";

describe("Jasmine's own tools", () => {
  it("passes: its matchers are arguments, and take ours", () => {
    matches({ id: jasmine.any(String) }, [{ id: "1" }], [{ id: 1 }]);
    matches(jasmine.objectContaining({ id: arg.regex(/1/) }), [{ id: "1", name: "Ann" }], [{ id: "2" }]);
    matches(jasmine.arrayContaining([jasmine.stringMatching(/a/)]), [["b", "a"]], [["b"]]);
    matches(jasmine.arrayWithExactContents([1, { a: 2 }]), [[{ a: 2 }, 1]], [[{ a: 3 }, 1]]);
    matches(jasmine.mapContaining(new Map([["a", jasmine.any(Number)]])), [new Map([["a", 1]])], [new Map([["a", ""]])]);
    matches(jasmine.setContaining(new Set([{ a: 1 }])), [new Set([{ a: 1 }, 2])], [new Set([2])]);
    expect({ id: "1" }).toEqual({ id: arg.regex(/1/) });
  });
  it("fails /send.<jasmine.any.String.>./: one of them is printed as Jasmine prints it", () => {
    new MockBus().EXPECT().send(jasmine.any(String));
  });
  it("passes: its spy assertions see the calls", () => {
    const payments = lenient(new MockPayments());
    payments.open();
    payments.charge(5);
    expect(payments.charge).toHaveBeenCalledOnceWith(5);
    expect(payments.open).toHaveBeenCalledBefore(payments.charge);
    expect(payments.close).not.toHaveBeenCalled();
    expect(payments.charge.calls.mostRecent().args).toEqual([5]);
  });
  it("passes: they order a method and one of Jasmine's spies", () => {
    const [payments, first, last] = [lenient(new MockPayments()), jasmine.createSpy(), jasmine.createSpy()];
    first();
    payments.open();
    last();
    expect(first).toHaveBeenCalledBefore(payments.open);
    expect(payments.open).toHaveBeenCalledBefore(last);
  });
  it("fails /Expected spy Payments.charge to have been called with/: a wrong one of those", () => {
    const payments = lenient(new MockPayments());
    payments.charge(5);
    expect(payments.charge).toHaveBeenCalledWith(6);
  });
  it("passes: what would change a spy throws, and says what to write", () => {
    const payments = new MockPayments();
    assert.throws(() => payments.status.and.returnValue("open"), /has no and.returnValue. Use stub.*EXPECT/);
    assert.throws(() => payments.status.calls.reset(), /use reset/);
    assert.throws(() => spyOn(payments, "status"), /already been spied upon/);
  });
  it("skipped: a pending spec is not verified", () => {
    new MockPayments().EXPECT().open();
    pending();
  });
  it("fails /Missing call: Payments.open/: a spec that takes `done`", (done) => {
    new MockPayments().EXPECT().open();
    pause().then(() => done());
  });
});
