// Runs inside a project, on mocks of any type.
import assert from "node:assert/strict";
import { inspect } from "node:util";
import { arg } from "mocker-ts";

// biome-ignore lint/suspicious/noExplicitAny: the mocks share no type
type Mock = any;

const keysOf = (mock: Mock) => Reflect.ownKeys({ ...mock }).filter((key) => typeof mock[key] === "function");
const added = (mock: Mock, name: string) => mock[`${name}_`] ?? mock[name];

/** Checks that the three styles of one type have the same methods, and that each gives what it is told to. */
export function exercise(name: string, mocks: { expect: Mock; func: Mock; spy: Mock }): void {
  const { expect, func, spy } = mocks;
  const keys = keysOf(expect);
  for (const mock of [func, spy]) {
    inspect(mock);
    assert.equal(typeof mock, typeof expect, name);
    // A callable spy also has the runner's own methods.
    const own = keysOf(mock).filter((key) => mock === func || typeof mock === "object" || keys.includes(key));
    assert.deepEqual(new Set(own), new Set(keys), name);
  }

  const token = {};
  const [expecter, control] = [added(expect, "EXPECT")(), added(func, "mock")];
  for (const key of keys) {
    expecter[key](arg.rest()).returns(token);
    control.impl[key] = () => token;
    spy[key].mock.mockImplementation(() => token);
    for (const mock of [expect, func, spy])
      assert.equal({ ...mock }[key].call(undefined, 1), token, `${name}.${String(key)}`);
    assert.deepEqual(control.calls[key], [[1]]);
  }

  const uses = {
    "()": (mock: Mock, argument?: unknown) => mock(argument),
    "new()": (mock: Mock, argument?: unknown) => new mock(argument),
  };
  for (const [key, use] of Object.entries(uses).filter(([key]) => key in control.calls)) {
    use(expecter, arg.rest()).returns(token);
    control.impl[key] = () => token;
    // biome-ignore lint/complexity/useArrowFunction: an arrow cannot be constructed
    spy.mock.mockImplementation(function () {
      return token;
    });
    for (const mock of [expect, func, spy]) assert.equal(use(mock), token, `${name} ${key}`);
  }
  console.log(`answered ${keys.length}`);
}
