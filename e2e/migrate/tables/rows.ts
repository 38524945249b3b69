// Makes a test of each row of the manual's tables, in which the old library and mocker must give the same.
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { reset, verify } from "mocker-ts";
import { MockRepo } from "./mocks/repo.mock.js";
import type { Repo } from "./ports.js";

type Side<Mock> = (m: Mock) => unknown;

export function rowsUnder(heading: string): string[][] {
  const section = readFileSync("names.md", "utf8").split(`\n## ${heading}\n`)[1]?.split("\n## ")[0] ?? "";
  const lines = section.split("\n").filter((line) => line.startsWith("| "));
  return lines.slice(2).map((line) => line.slice(2, -2).split(" | "));
}

/** The functions that a cell calls must be the ones that its test does. */
function expectUsed(cell: string, code: unknown): void {
  const called = [...cell.matchAll(/`[^`]+`/g)].flatMap(([span]) => span.match(/\w+(?=[(<])/g) ?? []);
  expect(called.filter((name) => !new RegExp(`\\b${name}\\b`).test(String(code)))).toEqual([]);
}

export function table<Mock>(heading: string, make: () => Mock) {
  const untested = new Map(rowsUnder(heading).map(([left = "", right = ""]) => [left, right]));
  test(`each row of ${heading} has a test`, () => expect([...untested.keys()]).toEqual([]));

  return function row(left: string, want: unknown, theirs: Side<Mock>, ours: Side<MockRepo>): void {
    const right = untested.get(left);
    untested.delete(left);
    test(left, async () => {
      expect(right).toBeDefined();
      expectUsed(right ?? "", ours);
      expect(await theirs(make())).toEqual(want);
      expect(await ours(new MockRepo())).toEqual(want);
    });
  };
}

/** Whether the steps go through, and leave nothing that would fail the test at its end. */
export function holds(steps: (m: MockRepo) => unknown): boolean {
  const m = new MockRepo();
  try {
    return succeeds(() => [steps(m), verify(m)]);
  } finally {
    reset(m);
  }
}

export function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

export const key = { id: 1 };

export const VALUES: Record<string, unknown> = {
  undefined: undefined,
  null: null,
  text: "abc",
  five: 5,
  ten: 10,
  NaN: Number.NaN,
  true: true,
  function: () => {},
  key,
  copy: { id: 1 },
  wider: { id: 1, tags: ["b", "a"] },
  keys: [key],
  copies: [{ id: 1 }],
  map: new Map(),
  set: new Set(),
  date: new Date(0),
};

export function allBut(...names: string[]): string {
  return takenBy((value) => !names.some((name) => Object.is(VALUES[name], value)));
}

/** The names of the values that pass the check. */
export function takenBy(check: (value: unknown) => boolean): string {
  return Object.keys(VALUES)
    .filter((name) => check(VALUES[name]))
    .join(" ");
}

/** For each expected argument, the values that mocker takes for it. */
export function taken(...expected: unknown[]): string[] {
  return expected.map((want) => takenBy((value) => holds((m) => [m.EXPECT().save(want), m.save(value)])));
}

export function saveAll(repo: Repo, values: Iterable<unknown>): void {
  for (const value of values) repo.save(value);
}
