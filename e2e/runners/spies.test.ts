import assert from "node:assert/strict";
import { arg, calls, chain, delegate, inOrder, lenient, reset, satisfied, stub, verify } from "mocker-ts";
import { ann, MockPayments, pause, swallow } from "./kit.js";
import { SpyBus, SpyConfig, SpyNotify, SpyUserRepository } from "./mocks/spies.js";
import { describe, test } from "./runner.js";

test("passes: a spy's expectation answers, and the runner's spy has the call", async () => {
  const users = new SpyUserRepository();
  users.EXPECT().findByEmail("ann").resolves(ann).once();
  assert.equal(await users.findByEmail("ann"), ann);
  assert.equal(users.findByEmail.mock.calls.length, 1);
  assert.deepEqual(calls(users.findByEmail), [["ann"]]);
});

test("fails /Missing call: UserRepository.save/ /@+1/: a spy's expectation that gets no call", () => {
  new SpyUserRepository().EXPECT().save(ann);
});

test("fails /Unexpected call: UserRepository.load/: a spy's call that fits no expectation, and is caught", () => {
  const users = new SpyUserRepository();
  users.EXPECT().load("1").returns(ann).maybe();
  swallow(() => users.load("2"));
  assert.equal(users.load.mock.calls.length, 1);
});

test("passes: a spy with nothing set throws, which the code may catch", () => {
  const users = new SpyUserRepository();
  assert.match(swallow(() => users.count()).message, /UserRepository\.count/);
});

test("fails /Missing call: Bus.send/: a callable spy and a spy's property are expected too", async () => {
  const [notify, config] = [new SpyNotify(), new SpyConfig()];
  notify.EXPECT()("hi");
  config.EXPECT().region().returns("eu");
  await notify("hi");
  assert.equal(config.region, "eu");
  verify(notify, config);
  new SpyBus().EXPECT().send(1);
});

test("fails /Unexpected call: UserRepository.count/: an order between a spy and another mock", () => {
  const [users, payments] = [new SpyUserRepository(), new MockPayments()];
  inOrder(payments.EXPECT().open(), users.EXPECT().count().returns(1));
  swallow(() => users.count());
});

test("passes: stub, lenient, delegate and reset on a spy", async () => {
  const users = delegate(lenient(new SpyUserRepository(), "list"), { load: () => ann });
  stub(users.count).returns(1).andThen().returns(2);
  assert.deepEqual([users.count(), users.count(), users.load("1"), await users.list()], [1, 2, ann, []]);
  assert.equal(users.count.mock.calls.length, 2);

  users.EXPECT().save(ann);
  reset(users);
  assert.deepEqual([users.count.mock.calls.length, calls(users)], [0, []]);
  swallow(() => users.count());
});

test("passes: chain and satisfied on a spy", async () => {
  const bus = new SpyBus();
  chain(bus, (b) => b.subscribe("news").format(arg.any())).returns("one");
  bus.EXPECT().send("late");
  assert.equal(bus.subscribe("news").format(1), "one");
  void pause().then(() => bus.send("late"));
  await satisfied(bus);
});

describe("a shared spy", () => {
  const users = new SpyUserRepository({ count: () => 7 });

  test("fails /Missing call: UserRepository.count/: its expectation belongs to the test that set it", () => {
    users.EXPECT().count().returns(1);
  });

  test("passes: the next test has the spy as it was made", () => {
    assert.equal(users.count(), 7);
  });
});

describe("a spy that outlives its test", () => {
  let users: SpyUserRepository;

  test("passes: the test that makes the spy", () => {
    users = new SpyUserRepository({ count: () => 7 });
    users.EXPECT().count().returns(1);
    users.count();
  });

  test("fails /Missing call: UserRepository.save/: the next test to use the spy answers for it", () => {
    assert.equal(users.count(), 7);
    users.EXPECT().save(ann);
  });
});
