import { expect, test } from "vitest";
import { parseJson } from "./json.js";

test.each([
  ['{\n  "a": 1,\n}', 3, 1],
  ['{\n  "a": [1,]\n}', 2, 11],
  ['{\n  // why\n  "a": 1\n}', 2, 3],
  ['{ "a": "b\\u00e9", "c": tru }', 1, 24],
  ['{ "a": -1.5e3 }\n<<<<<<< HEAD', 2, 1],
  ['{ "a": ', 1, 8],
  ["", 1, 1],
  ["{ 'a': 1 }", 1, 3],
  ['{ "a": 1\n  "b": 2 }', 2, 3],
  ['{\u00a0"a": 1 }', 1, 2],
])("the fault in %j is at %i:%i", (text, line, column) => {
  const located = { place: { file: "/a.json", line, column }, message: expect.stringMatching(/^It is not JSON: .+$/) };
  expect(() => parseJson(text, "/a.json", "It")).toThrow(expect.objectContaining(located));
});

test.each([
  ["[1 2]", "comma expected at `2`"],
  ["{ “a”: 1 }", "invalid symbol at `“a”`"],
  ["", "value expected at its end"],
])("the message for %j says what was found", (text, detail) => {
  expect(() => parseJson(text, "/a.json", "It")).toThrow(`It is not JSON: ${detail}`);
});

test("brackets too deep to find the place in are an error all the same", () => {
  expect(() => parseJson("[".repeat(100_000), "/a.json", "It")).toThrow(/^It is not JSON$/);
});

test("UTF-16 with no byte-order mark is named as the cause", () => {
  expect(() => parseJson("{\0}\0", "/a.json", "It")).toThrow("UTF-16 with no byte-order mark");
});
