// Values that differ must not match, and equal ones must.
import { arg } from "mocker-ts";
import { MockBus, MockPayments, matches } from "./kit.js";
import { test } from "./runner.js";

class Money {
  #cents: number;
  currency: string;
  constructor(cents: number, currency: string) {
    this.#cents = cents;
    this.currency = currency;
  }
  get cents() {
    return this.#cents;
  }
}

class LocalTime extends Date {
  zone: string;
  constructor(zone: string) {
    super(0);
    this.zone = zone;
  }
}

test("passes: private state that a getter shows", () => {
  matches(new Money(5, "EUR"), [new Money(5, "EUR")], [new Money(500, "EUR")]);
});
test("passes: the fields of a Date's subclass", () => {
  matches(new LocalTime("UTC"), [new LocalTime("UTC")], [new LocalTime("Asia/Tokyo")]);
});
test("passes: not, inside like, is partial too", () => {
  matches(arg.like({ user: arg.not({ role: "admin" }) }), [{ user: { id: 1, role: "guest" } }], [{ user: { id: 1, role: "admin" } }]);
});
test("passes: a predicate that throws is no match, under not and anyOf too", () => {
  matches(arg.not(arg.anyOf(arg.where((value) => value.a.b), 7)), [{ a: { b: false } }], [{}]);
});
test("passes: forms that hold the same Blob", () => {
  const blob = new Blob(["a"]);
  const form = (name: string) => {
    const data = new FormData();
    data.append(name, blob);
    return data;
  };
  matches(form("file"), [form("file")], [form("other")]);
});
test("passes: an argument's getter may ask another mock", () => {
  const payments = new MockPayments({ status: () => "open" });
  matches({ status: "open" }, [{ get status() { return payments.status(); } }]);
});
test("fails /Bus.send/: an unexpected call whose argument cannot be printed", () => {
  const bus = new MockBus();
  bus.EXPECT().send({ draft: { id: 1 } }).maybe();
  const { proxy, revoke } = Proxy.revocable({}, {}); // What an Immer draft is once its recipe has ended.
  revoke();
  try {
    bus.send({ draft: proxy });
  } catch {}
});
