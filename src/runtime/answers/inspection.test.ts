// Frames as Chromium gives them under Vitest's browser mode. e2e/runners has the printers that run on Node.

import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { lenient } from "../index.js";
import { define } from "../testing/mocks.js";

const DEPS = "http://localhost:63315/node_modules/.vite/vitest/da39a3ee5e6b4b0d3255bfef95601890afd80709/deps";
const MockDocument = define("Document", { toJSON: {}, open: {} });
const at = (filename, name, body) => runInThisContext(`(function ${name}(value) { return ${body}; })`, { filename });

test.for([
  [`${DEPS}/vitest_n_@vitest_expect_n_chai.js?v=1`, "inspectCustom"],
  [`${DEPS}/index.Or9psEGe-BUd1_2b6.js?v=1`, "printComplexValue"],
  ["http://localhost:63315/__vitest_browser__/utils-a.js", "serializeValue$1"],
])("%s prints a mock in %s, and may look at a placeholder", ([file, name]) => {
  expect(at(file, name, "value.toJSON()")(new MockDocument())).toBe("[mock of Document]");
  expect(() => at(file, "callSpy", "value.toJSON()")(new MockDocument())).toThrow("Unexpected call");
  const placeholder = lenient(new MockDocument(), { placeholders: true }).open();
  expect(at(file, "eq", "value instanceof Error")(placeholder)).toBe(false);
});

test("the user's code and libraries may do neither", () => {
  const print = at("http://localhost:63315/src/print.ts", "printComplexValue", "value.toJSON()");
  expect(() => print(new MockDocument())).toThrow("Unexpected call");
  const placeholder = lenient(new MockDocument(), { placeholders: true }).open();
  expect(() => at(`${DEPS}/lodash-es.js?v=1`, "eq", "value.id")(placeholder)).toThrow("Unexpected use");
});
