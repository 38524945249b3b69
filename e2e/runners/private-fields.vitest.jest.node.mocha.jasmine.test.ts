import { matches } from "./kit.js";
import { test } from "./runner.js";

class Money {
  #cents: number;
  constructor(cents: number) {
    this.#cents = cents;
  }
  isFree() {
    return this.#cents === 0;
  }
}

test("passes: on Node, private fields that nothing shows are compared", () => {
  matches(new Money(100), [new Money(100)], [new Money(999)]);
});
