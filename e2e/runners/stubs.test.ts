import assert from "node:assert/strict";
import { arg, chain, lenient, satisfied, stub, unused } from "mocker-ts";
import { ann, MockNotify, MockPayments, MockQueries, MockUserRepository, swallow } from "./kit.js";
import type { Payments } from "./ports.js";
import { describe, test } from "./runner.js";

describe("stubs and chains of a shared mock", () => {
  const payments = new MockPayments();
  const db = new MockQueries();
  stub(payments.status).returns("first").andThen().returns("later");
  chain(db, (q) => q.from("default").execute()).resolves([]);

  test("passes: a test takes the default's turns, replaces it, and adds a chain", async () => {
    assert.deepEqual([payments.status(), payments.status()], ["first", "later"]);
    stub(payments.status).returns("mine");
    stub(payments.charge).returns("unused");
    chain(db, (q) => q.from("mine").where(arg.any())).resolves([ann]);
    assert.deepEqual([payments.status(), (await db.from("mine").where(1))[0]], ["mine", ann]);
  });
  test("passes: the next test finds the defaults from their start", async () => {
    assert.deepEqual([payments.status(), (await db.from("default").execute()).length], ["first", 0]);
  });
  test("fails /Unexpected call: Payments.charge/ /Queries.from..mine/: and nothing else", () => {
    swallow(() => payments.charge(1));
    swallow(() => db.from("mine"));
  });
});

test("passes: a stub of a callable mock", async () => {
  const notify = new MockNotify();
  stub(notify).rejects(new Error("busy")).andThen().resolves();
  await assert.rejects(notify("a"), /busy/);
  await notify("b");
});
test("fails /Another mock of Payments has a stub/: the stub is on another mock", () => {
  stub(new MockPayments().status).returns("open");
  new MockPayments().status();
});

test("fails /Unexpected call: Queries.from..a...where.2./ /@+2/: a wrong link, though it is caught", () => {
  const db = new MockQueries();
  chain(db, (q) => q.from("a").where(1).execute()).resolves([]).maybe();
  swallow(() => db.from("a").where(2));
});
test("fails /Missing call/ /never awaited/ /@+2/: a builder that is never awaited", () => {
  const db = new MockQueries();
  chain(db, (q) => q.from("a").where(1)).resolves([]);
  db.from("a").where(1);
});
test("fails /Unexpected call: Queries.from..b/: a gap that no chain ends behind", () => {
  const db = new MockQueries();
  chain(db, (q) => q.from("a").execute(), { gaps: true }).resolves([]).maybe();
  db.from("b");
});

test("passes: a placeholder and a link may be compared and printed", () => {
  const db = new MockQueries();
  chain(db, (q) => q.from("a").execute()).maybe();
  const values = [lenient(new MockUserRepository(), { placeholders: true }).load("1"), unused(), db.from("a")];
  assert.deepEqual({ values }, { values: [...values] });
  assert.match(swallow(() => assert.deepEqual(values, [])).message, /placeholder for/);
});
test("fails /UserRepository.load: .name was read/ /@+1/: a placeholder that is read, though that is caught", () => {
  const user = lenient(new MockUserRepository(), { placeholders: true }).load("1");
  swallow(() => user.name);
});
const idle = unused<Payments>();
test("fails /unused.. value: .open was read/ /stubs.test.ts/: a use of unused(), though that is caught", () => {
  swallow(() => idle.open());
});

test("passes: satisfied waits for work in the background", async () => {
  const payments = new MockPayments();
  payments.EXPECT().open();
  setTimeout(payments.open, 20);
  await satisfied(payments, { timeout: 30_000 });
});
test("fails /^(?!(.*Missing call){2}).*Missing call: Payments.open.*waited 5 ms/: satisfied gives up, and says so once", async () => {
  const payments = new MockPayments();
  payments.EXPECT().open();
  await satisfied(payments, { timeout: 5 });
});
