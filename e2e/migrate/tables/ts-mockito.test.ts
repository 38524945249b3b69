import { describe, expect, test } from "@jest/globals";
import { arg, calls, delegate, inOrder, lenient, reset, stub } from "mocker-ts";
import * as old from "ts-mockito";
import { instance, verify, when } from "ts-mockito";
import { MockRepo } from "./mocks/repo.mock.js";
import { Repo } from "./ports.js";
import { allBut, holds, key, saveAll, succeeds, table, taken, takenBy } from "./rows.js";

const row = table("ts-mockito", () => old.mock(Repo));
const error = new Error("gone");
const thrice = (m: Repo) => [m.find("1"), m.find("1"), m.find("1")];
const settle = async (m: Repo) => [
  await m.load("1"),
  await m.load("2").catch((thrown) => thrown),
  succeeds(() => m.find("3")),
  m.find("4"),
];

/** Whether the check holds after each list of saves. */
function verdictsOfOld(lists: Iterable<unknown>[], check: (m: Repo) => void): boolean[] {
  return lists.map((values) => {
    const m = old.mock(Repo);
    saveAll(instance(m), values);
    return succeeds(() => check(m));
  });
}

function verdicts(lists: Iterable<unknown>[], setUp: (m: MockRepo) => unknown): boolean[] {
  return lists.map((values) => holds((m) => [setUp(m), saveAll(m, values)]));
}

function takenByOld(...matchers: unknown[]): string[] {
  return matchers.map((each) => takenBy((value) => verdictsOfOld([[value]], (m) => verify(m.save(each)).once())[0]));
}

const COUNTS = ["", "a", "aa", "aaa", "aaaa"];
const allowed = (each: boolean[]) => each.flatMap((isAllowed, count) => (isAllowed ? count : [])).join("");

row(
  "`mock(Repo)`, `mock<Repo>()`, `instance(m)`",
  ["function", "function"],
  (m) => [typeof instance(m).find, typeof instance(old.mock<Repo>()).find],
  (m) => [typeof m.find, typeof new MockRepo().find],
);
row(
  "`spy(real)`",
  "real 1",
  () => {
    const real = new Repo();
    const spied = old.spy(real);
    const found = real.find("1");
    verify(spied.find("1")).once();
    return found;
  },
  async () => {
    const real = new Repo();
    const m = delegate(new MockRepo(), real);
    real.find("2");
    const found = await m.load("1");
    expect(calls(m).map(({ member }) => member)).toEqual(["load"]);
    return found;
  },
);
row(
  '`when(m.find("1")).thenReturn(v)`',
  ["a", "a", "a"],
  (m) => {
    when(m.find("1")).thenReturn("a");
    when(m.find("2")).thenReturn("b");
    return thrice(instance(m));
  },
  (m) => {
    m.EXPECT().find("1").returns("a");
    m.EXPECT().find("2").returns("b").maybe();
    return thrice(m);
  },
);
const twice = (id: string) => id + id;
row(
  "`.thenResolve(v)`, `.thenReject(e)`, `.thenThrow(e)`, `.thenCall(fn)`",
  ["a", error, false, "44"],
  (m) => {
    when(m.load("1")).thenResolve("a");
    when(m.load("2")).thenReject(error);
    when(m.find("3")).thenThrow(error);
    when(m.find("4")).thenCall(twice);
    return settle(instance(m));
  },
  (m) => {
    m.EXPECT().load("1").resolves("a");
    m.EXPECT().load("2").rejects(error);
    m.EXPECT().find("3").throws(error);
    m.EXPECT().find("4").runAndReturn(twice);
    return settle(m);
  },
);
row(
  "`.thenReturn(a, b)`, `.thenReturn(a).thenReturn(b)`",
  ["abb", "abb"],
  (m) => {
    const other = old.mock(Repo);
    when(m.find("1")).thenReturn("a", "b");
    when(other.find("1")).thenReturn("a").thenReturn("b");
    return [m, other].map((each) => thrice(instance(each)).join(""));
  },
  (m) => {
    const other = new MockRepo();
    m.EXPECT().find("1").returns("a").once();
    m.EXPECT().find("1").returns("b");
    stub(other.find).returns("a").andThen().returns("b");
    return [m, other].map((each) => thrice(each).join(""));
  },
);
row(
  '`when(m.region).thenReturn("eu")`',
  ["eu", "eu"],
  (m) => when(m.region).thenReturn("eu") && [instance(m).region, instance(m).region],
  (m) => m.EXPECT().region().returns("eu") && [m.region, new MockRepo({ region: "eu" }).region],
);
row(
  "`verify(m.save(user)).called()`",
  "1234",
  () => allowed(verdictsOfOld(COUNTS, (m) => verify(m.save("a")).called())),
  () => allowed(verdicts(COUNTS, (m) => m.EXPECT().save("a"))),
);
const BOUNDS = [["never"], ["once"], ["twice"], ["times", 4], ["atLeast", 3], ["atMost", 1]] as const;
row(
  "`.never()`, `.once()`, `.twice()`, `.times(n)`, `.atLeast(n)`, `.atMost(n)`",
  ["0", "1", "2", "4", "34", "01"],
  () => BOUNDS.map(([name, n = 0]) => allowed(verdictsOfOld(COUNTS, (m) => verify(m.save("a"))[name](n)))),
  () => BOUNDS.map(([name, n = 0]) => allowed(verdicts(COUNTS, (m) => m.EXPECT().save("a")[name](n)))),
);
row(
  "`.thrice()`",
  "3",
  () => allowed(verdictsOfOld(COUNTS, (m) => verify(m.save("a")).thrice())),
  () => allowed(verdicts(COUNTS, (m) => m.EXPECT().save("a").times(3))),
);
const ORDERS = ["ab", "aab", "aba", "abab", "ba", "bab", "a", "b"];
row(
  "`verify(m.save(a)).calledBefore(m.save(b))`, `.calledAfter(...)`",
  [true, true, true, true, false, false, false, false],
  () => {
    const before = verdictsOfOld(ORDERS, (m) => verify(m.save("a")).calledBefore(m.save("b")));
    expect(verdictsOfOld(ORDERS, (m) => verify(m.save("b")).calledAfter(m.save("a")))).toEqual(before);
    return before;
  },
  () =>
    verdicts(ORDERS, (m) => {
      inOrder(m.EXPECT().save("a").once(), m.EXPECT().save("b"));
      m.EXPECT().save("a").anyTimes();
    }),
);
row(
  "`capture(m.save).last()`, `.byCallIndex(i)`",
  [["c"], ["b"]],
  (m) => {
    saveAll(instance(m), "abc");
    return [old.capture(m.save).last(), old.capture(m.save).byCallIndex(1)];
  },
  (m) => {
    saveAll(lenient(m), "abc");
    return [calls(m.save).at(-1), calls(m.save)[1]];
  },
);
row(
  "`reset(m)`",
  false,
  (m) => {
    when(m.find("1")).thenReturn("a");
    instance(m).find("1");
    old.reset(m);
    verify(m.find("1")).never();
    return instance(m).find("1") === "a";
  },
  (m) => {
    m.EXPECT().find("1").returns("a");
    m.find("1");
    reset(m);
    expect(calls(m)).toEqual([]);
    return lenient(m).find("1") === "a";
  },
);
describe("after a test that called a shared mock", () => {
  const shared = lenient(new MockRepo());
  test("that test", () => shared.save("a"));
  row(
    "`resetCalls(m)`",
    true,
    (m) => {
      instance(m).save("a");
      old.resetCalls(m);
      return succeeds(() => verify(m.save("a")).never());
    },
    () => calls(shared).length === 0,
  );
});
row(
  "`anything()`, `notNull()`",
  [allBut(), allBut("null")],
  () => takenByOld(old.anything(), old.notNull()),
  () => taken(arg.any(), arg.not(null)),
);
row(
  "`anyString()`, `anyNumber()`, `anyFunction()`",
  ["text", "five ten NaN", "function"],
  () => takenByOld(old.anyString(), old.anyNumber(), old.anyFunction()),
  () => taken(arg.ofType("string"), arg.ofType("number"), arg.ofType("function")),
);
row(
  "`anyOfClass(Class)`",
  ["date"],
  () => takenByOld(old.anyOfClass(Date)),
  () => taken(arg.instanceOf(Date)),
);
row(
  "`deepEqual(v)`",
  ["key copy"],
  () => takenByOld(old.deepEqual(key)),
  () => taken(key),
);
row(
  "`strictEqual(v)`, or a plain object",
  ["key", "key"],
  () => takenByOld(old.strictEqual(key), key),
  () => taken(arg.same(key), arg.same(key)),
);
row(
  "`objectContaining(part)`",
  ["key copy wider", "wider"],
  () => takenByOld(old.objectContaining({ id: 1 }), old.objectContaining({ tags: ["a"] })),
  () => taken(arg.like({ id: 1 }), arg.like({ tags: expect.arrayContaining(["a"]) })),
);
row(
  "`match(/re/)`",
  ["text"],
  () => takenByOld(old.match(/b/)),
  () => taken(arg.regex(/b/)),
);
const NUMBERS = [[0], [1], [9], [10]];
row(
  "`between(1, 9)`",
  [false, true, true, false],
  () => verdictsOfOld(NUMBERS, (m) => verify(m.save(old.between(1, 9))).once()),
  () => verdicts(NUMBERS, (m) => m.EXPECT().save(arg.where((n: number) => n >= 1 && n <= 9))),
);
