import { expect, test } from "@jest/globals";
import { mock, mockReset } from "jest-mock-extended";
import type { Bus } from "./ports.js";

test("passes: a fallback", () => {
  const bus = mock<Bus>({}, { fallbackMockImplementation: () => "fallback" });
  bus.send.calledWith(1).mockReturnValue("one");
  const answers = [bus.send(1), bus.send(2)];
  mockReset(bus);
  expect([...answers, bus.send(1)]).toMatchSnapshot();
});
