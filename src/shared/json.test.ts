import { expect, test } from "vitest";
import { parseJson } from "./json.js";

test.each([
  ['{\n  "a": 1,\n}', 3, 1],
  ['{\n  "a": [1,]\n}', 2, 11],
  ['{\n  // why\n  "a": 1\n}', 2, 3],
  ['{ "a": "b\\u00e9", "c": tru }', 1, 27],
  ['{ "a": -1.5e3 }\n<<<<<<< HEAD', 2, 1],
  ['{ "a": ', 1, 8],
  ["", 1, 1],
])("the fault in %j is at %i:%i", (text, line, column) => {
  const located = { place: { file: "/a.json", line, column }, message: expect.stringMatching(/^It is not JSON: .+$/) };
  expect(() => parseJson(text, "/a.json", "It")).toThrow(expect.objectContaining(located));
});
