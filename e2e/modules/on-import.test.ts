import { queueModule } from "./mocks/queue-module.mock.js";
import { arg, calls, partial, stub } from "mocker-ts";
import { enqueue, hurry, isQueue, monitor, sendFar, sendNear } from "./jobs.js";
import { MockQueue } from "./mocks/queue.mock.js";
import { expect, test } from "./runner.js";

test("passes: what the code made on import is set up in the test", () => {
  stub(queueModule.Queue).returns(partial({ push: () => 7 }));
  expect(enqueue("a")).toBe(7);
});
test("passes: and afresh in the next, once", () => {
  new (queueModule.Queue.EXPECT())("jobs").returns(partial({ push: () => 8 })).once();
  expect([enqueue("a"), enqueue("b")]).toEqual([8, 8]);
});
test("fails /new queueModule.Queue/ /on import, at jobs.ts:4/ /stub.queueModule.Queue/: a use with no set-up", () => {
  expect(() => enqueue("a")).toThrow();
});
test("fails /differs/: an expectation of other arguments", () => {
  new (queueModule.Queue.EXPECT())("other").returns(partial({ push: () => 8 }));
  enqueue("a");
});
test("passes: the calls on import meet expectations, with no use of the result", () => {
  const queue = new MockQueue();
  queue.EXPECT().on("error", arg.any()).once();
  new (queueModule.Queue.EXPECT())("jobs").returns(queue).once();
  expect(calls(queueModule.connect)).toEqual([["far"], ["near"]]);
});
test("fails /never/: a call on import that the test forbids", () => {
  queueModule.EXPECT().connect("far").never();
});
test("passes: a result of a result", () => {
  const [parent, child] = [new MockQueue(), new MockQueue()];
  stub(queueModule.Queue.open).returns(parent);
  parent.EXPECT().child("urgent").returns(child).once();
  child.EXPECT().push("a").returns(1);
  expect(hurry("a")).toBe(1);
});
test("passes: a promise that is kept, and one that was awaited on import", async () => {
  stub(queueModule.connect).resolves(partial({ push: () => 3 }));
  expect([await sendFar("a"), sendNear("a")]).toEqual([3, 3]);
});
test("passes: a kept promise rejects", async () => {
  stub(queueModule.connect).rejects(new Error("down"));
  await expect(sendFar("a")).rejects.toThrow("down");
});
test("fails /connect/ /on import/: a kept promise with no set-up", () => sendFar("a").then(() => {}, () => {}));
test("passes: a stand-in matches what it stands for", () => {
  const queue = new MockQueue();
  stub(queueModule.Queue).returns(queue);
  queueModule.EXPECT().watch({ queue });
  monitor();
});
test("passes: it keeps the private fields and the class of its value", () => {
  class Counter {
    #count = 0;
    push = function (this: Counter) {
      return ++this.#count;
    };
  }
  stub(queueModule.Queue).returns(partial(new Counter()));
  expect([enqueue("a"), enqueue("b"), isQueue()]).toEqual([1, 2, true]);
});
