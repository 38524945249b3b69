import { expect, jest } from "@jest/globals";
import * as old from "jest-mock-extended";
import { arg, calls, lenient, reset, stub } from "mocker-ts";
import { MockClient } from "./mocks/client.mock.js";
import { MockNotify } from "./mocks/notify.mock.js";
import { MockRepo } from "./mocks/repo.mock.js";
import type { Client, Notify, Repo } from "./ports.js";
import { allBut, holds, key, succeeds, table, taken, takenBy } from "./rows.js";

const row = table("jest-mock-extended", () => old.mock<Repo>());
const error = new Error("gone");
const thrice = (m: Repo) => [m.find("1"), m.find("2"), m.find("3")];
const settle = async (m: Repo) => [await m.load("1"), await m.load("2").catch((thrown) => thrown), await m.load("3")];

function takenByOld(...matchers: unknown[]): string[] {
  return matchers.map((matcher) => {
    const accepts = old.mockFn<(value: unknown) => boolean>();
    accepts.calledWith(matcher).mockReturnValue(true);
    return takenBy(accepts);
  });
}

row(
  "`mock<Repo>()`",
  undefined,
  (m) => m.save(1),
  () => lenient(new MockRepo()).save(1),
);
row(
  '`mock<Repo>({ region: "eu" })`',
  "eu",
  () => old.mock<Repo>({ region: "eu" }).region,
  () => new MockRepo({ region: "eu" }).region,
);
row(
  "`MockProxy<Repo>`",
  "function",
  (m: old.MockProxy<Repo>) => typeof (m satisfies Repo).find,
  (m: MockRepo) => typeof (m satisfies Repo).find,
);
row(
  "`mockDeep<Client>()`",
  true,
  () => old.mockDeep<Client>().billing.charge.mockReturnValue(true)(1),
  () => {
    const client = new MockClient();
    client.billing.EXPECT().charge(1).returns(true);
    return client.billing.charge(1);
  },
);
row(
  "`mockFn<Notify>()`",
  undefined,
  () => old.mockFn<Notify>()("hello"),
  () => {
    const notify = new MockNotify();
    notify.EXPECT()("hello");
    return notify("hello");
  },
);
row(
  "a `fallbackMockImplementation` that throws",
  false,
  () => succeeds(() => old.mock<Repo>({}, { fallbackMockImplementation: () => JSON.parse("") }).save(1)),
  () => holds((m) => m.save(1)),
);
row(
  '`m.find.calledWith("1").mockReturnValue(v)`',
  ["a", "a"],
  (m) => {
    m.find.calledWith("1").mockReturnValue("a");
    m.find.calledWith("2").mockReturnValue("b");
    return [m.find("1"), m.find("1")];
  },
  (m) => {
    m.EXPECT().find("1").returns("a");
    m.EXPECT().find("2").returns("b").maybe();
    return [m.find("1"), m.find("1")];
  },
);
row(
  "`m.find.mockReturnValue(v)`",
  ["a", "a", "a"],
  (m) => m.count.mockReturnValue(1) && m.find.mockReturnValue("a") && thrice(m),
  (m) => stub(m.count).returns(1) && stub(m.find).returns("a") && thrice(m),
);
row(
  "`mockReturnValue(v)` with `mockReturnValueOnce(first)`, in either order",
  ["first", "a", "a"],
  (m) => {
    const other = old.mock<Repo>();
    other.find.mockReturnValueOnce("first").mockReturnValue("a");
    m.find.mockReturnValue("a").mockReturnValueOnce("first");
    expect(thrice(other)).toEqual(["first", "a", "a"]);
    return thrice(m);
  },
  (m) => stub(m.find).returns("first").andThen().returns("a") && thrice(m),
);
row(
  "`mockResolvedValue(v)`, `mockRejectedValue(e)`, `mockImplementation(fn)`",
  ["a", error, "33"],
  (m) => {
    m.load.calledWith("1").mockResolvedValue("a");
    m.load.calledWith("2").mockRejectedValue(error);
    m.load.calledWith("3").mockImplementation(async (id) => id + id);
    return settle(m);
  },
  (m) => {
    m.EXPECT().load("1").resolves("a");
    m.EXPECT().load("2").rejects(error);
    m.EXPECT()
      .load("3")
      .runAndReturn(async (id) => id + id);
    return settle(m);
  },
);
const checkCalls = (m: Repo) =>
  thrice(m) && ["1", "4"].map((id) => succeeds(() => expect(m.find).toHaveBeenCalledWith(id)));
row('`expect(m.find).toHaveBeenCalledWith("1")`', [true, false], checkCalls, (m) => checkCalls(lenient(m)));
row(
  "`m.find.mock.calls`",
  [["1"], ["2"], ["3"]],
  (m) => thrice(m) && m.find.mock.calls,
  (m) => thrice(lenient(m)) && calls(m.find),
);
row(
  "`mockReset(m)`",
  [0, false],
  (m) => {
    m.find.mockReturnValue("a")("1");
    old.mockReset(m);
    return [m.find.mock.calls.length, m.find("1") === "a"];
  },
  (m) => {
    stub(m.find).returns("a");
    m.find("1");
    reset(m);
    return [calls(m.find).length, lenient(m).find("1") === "a"];
  },
);
row(
  "`mockClear(m)`",
  "a",
  (m) => {
    m.find.mockReturnValue("a")("1");
    old.mockClear(m);
    expect(m.find).not.toHaveBeenCalled();
    return m.find("1");
  },
  (m) => {
    m.EXPECT().find("1").returns("a").twice();
    m.find("1");
    jest.clearAllMocks();
    expect(m.find).not.toHaveBeenCalled();
    expect(calls(m)).toHaveLength(1);
    return m.find("1");
  },
);
row(
  "`any()`",
  [allBut()],
  () => takenByOld(old.any()),
  () => taken(arg.any()),
);
row(
  "`anyString()`, `anyNumber()`, `anyBoolean()`, `anyFunction()`",
  ["text", "five ten", "true", "function"],
  () => takenByOld(old.anyString(), old.anyNumber(), old.anyBoolean(), old.anyFunction()),
  () => {
    expect(taken(arg.ofType("number"))).toEqual(["five ten NaN"]);
    const number = arg.allOf(arg.ofType("number"), arg.not(Number.NaN));
    return taken(arg.ofType("string"), number, arg.ofType("boolean"), arg.ofType("function"));
  },
);
row(
  "`isA(Class)`, `anyArray()`, `anyMap()`, `anySet()`",
  ["date", "keys copies", "map", "set"],
  () => takenByOld(old.isA(Date), old.anyArray(), old.anyMap(), old.anySet()),
  () => taken(arg.instanceOf(Date), arg.instanceOf(Array), arg.instanceOf(Map), arg.instanceOf(Set)),
);
row(
  "`notNull()`, `notUndefined()`",
  [allBut("null"), allBut("undefined")],
  () => takenByOld(old.notNull(), old.notUndefined()),
  () => taken(arg.not(null), arg.not(undefined)),
);
row(
  "`arrayIncludes(v)`",
  ["keys"],
  () => takenByOld(old.arrayIncludes(key)),
  () => taken(arg.where((list) => Array.isArray(list) && list.includes(key))),
);
const isFive = (value: unknown) => value === 5;
row(
  "`matches(fn)`, your own `Matcher`",
  ["five", "five"],
  () => takenByOld(old.matches(isFive), new old.Matcher(isFive, "five")),
  () => taken(arg.where(isFive), arg.where(isFive, "five")),
);
row(
  "`captor()`",
  ["1", "2", "3"],
  (m) => {
    const ids = old.captor<string>();
    m.find.calledWith(ids).mockReturnValue("a");
    return thrice(m) && ids.values;
  },
  (m) => {
    const ids: string[] = [];
    m.EXPECT().find(arg.into(ids)).returns("a");
    return thrice(m) && ids;
  },
);
