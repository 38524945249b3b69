import { expect, test } from "vitest";
import { chain, verify } from "../index.js";
import { define } from "../testing/mocks.js";

const MockOnce = define("Users", { remove: { params: ["id"], zero: "void" } }, { count: "once" });

function allowedCalls(expecting: (users) => unknown, call = (users) => users.remove("1")) {
  return [0, 1, 2, 3].filter((count) => {
    const users = new MockOnce();
    expecting(users);
    try {
      for (let turn = 0; turn < count; turn++) call(users);
      verify(users);
      return true;
    } catch {
      return false;
    }
  });
}

test.for<[(users) => unknown, number[]]>([
  [(users) => users.EXPECT().remove("1"), [1]],
  [(users) => users.EXPECT().remove("1").maybe(), [0, 1]],
  [(users) => users.EXPECT().remove("1").atLeast(1), [1, 2, 3]],
  [(users) => users.EXPECT().remove("1").maybe().atMost(2), [0, 1, 2]],
  [(users) => users.EXPECT().remove("1").anyTimes().maybe(), [0, 1, 2, 3]],
  [(users) => [users.EXPECT().remove("1"), users.EXPECT().remove("1")], [2]],
  [(users) => chain(users, (u) => u.remove("1")), [1]],
])("with `count: once`, %s allows %j calls", ([expecting, allowed]) => {
  expect(allowedCalls(expecting)).toEqual(allowed);
});

test("the failure says where a count that the test did not write comes from", () => {
  const users = new MockOnce();
  users.EXPECT().remove("1");
  users.remove("1");
  expect(() => users.remove("1")).toThrow("The config has `count: once`");
});
