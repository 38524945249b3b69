import assert from "node:assert/strict";
import { arg, calls, lenient, satisfied, stub } from "mocker-ts";
import { MockBus, MockUserRepository, matches, pause } from "./kit.js";
import { test } from "./runner.js";

class Money {
  #cents: number;
  currency = "EUR";
  constructor(cents: number) {
    this.#cents = cents;
  }
  isFree() {
    return this.#cents === 0;
  }
}

test("fails /differs at .name/ /arg.same/: the code changes the object that the test expects", async () => {
  const users = new MockUserRepository();
  const ann = { id: "1", name: "Ann" };
  stub(users.load).returns(ann);
  users.EXPECT().save(ann);
  await users.save(Object.assign(users.load("1"), { name: "" }));
});

test("passes: a call is recorded as it was made, for each kind of value", () => {
  const bus = lenient(new MockBus());
  const make = () => ({ list: [1], at: new Date(1), map: new Map([[1, 2]]), bytes: new Uint8Array(1) });
  const message = make();
  bus.send(message);
  assert.equal(calls(bus.send)[0][0], message);
  message.list.pop();
  message.at.setTime(2);
  message.map.clear();
  message.bytes.fill(1);
  matches(make(), [calls(bus.send)[0][0]], [message]);
});

test("passes: two amounts that differ in a private field alone do not match", () => {
  const price = new Money(100);
  matches(price, [price], [new Money(999)]);
  matches(arg.like({ price }), [{ price }], [{ price: new Money(999) }]);
});

test("passes: satisfied lets the code go on past its last call", async () => {
  const users = new MockUserRepository();
  users.EXPECT().save(arg.any());
  let isDone = false;
  void pause()
    .then(() => users.save({ id: "1", name: "Ann" }))
    .then(() => {})
    .then(() => {
      isDone = true;
    });
  await satisfied(users);
  assert.ok(isDone);
});
