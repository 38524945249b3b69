import { expect, test } from "@jest/globals";
import * as extended from "jest-mock-extended";
import * as mockito from "ts-mockito";
import { Repo } from "./ports.js";
import { holds, rowsUnder, succeeds } from "./rows.js";

/** By row, what the three TypeScript libraries do, in the table's words. */
const OBSERVED: Record<string, () => string[]> = {
  "an expectation with no count wants": () => [
    // Neither has a step at which an unused expectation could fail.
    succeeds(() => extended.mock<Repo>().find.calledWith("1").mockReturnValue("a")) ? "none" : "some",
    succeeds(() => mockito.when(mockito.mock(Repo).find("1")).thenReturn("a")) ? "none" : "some",
    holds((m) => m.EXPECT().save(1)) || !holds((m) => [m.EXPECT().save(1), m.save(1), m.save(1)]) ? "" : "at least one",
  ],
  "a call that nothing expects": () => [
    `returns \`${extended.mock<Repo>().find("1")}\``,
    `returns \`${mockito.instance(mockito.mock(Repo)).find("1")}\``,
    holds((m) => succeeds(() => m.find("1"))) ? "" : "fails, even if the error is caught",
  ],
  "a plain object matches by": () => {
    const [first, second] = [extended.mockFn<(value: object) => boolean>(), mockito.mock(Repo)];
    first.calledWith({ id: 1 }).mockReturnValue(true);
    mockito.instance(second).save({ id: 1 });
    return [
      first({ id: 1 }),
      succeeds(() => mockito.verify(second.save({ id: 1 })).called()),
      holds((m) => [m.EXPECT().save({ id: 1 }), m.save({ id: 1 })]),
    ].map((isTaken) => (isTaken ? "value" : "identity"));
  },
};

test.each(rowsUnder("What behaves differently"))("%s", (title, _gomock, _testify, ...cells) => {
  expect(OBSERVED[title]?.()).toEqual(cells.map((cell) => cell.split(";")[0]));
});
