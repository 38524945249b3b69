import { expect, test } from "vitest";
import { addItems, setValue } from "./json-edits.js";

test.each([
  ['{"a": []}', '{"a": ["x", "y"]}'],
  ['{"a": [ "b" /* c, */ ]}', '{"a": [ "b", "x", "y" /* c, */ ]}'],
  ['{"a": [\r\n\t"b" // c, d\r\n]}', '{"a": [\r\n\t"b", // c, d\r\n\t"x",\r\n\t"y"\r\n]}'],
  ['{"a": [\n  "b",\n  // "c",\n]}', '{"a": [\n  "b",\n  // "c",\n  "x",\n  "y",\n]}'],
])("items are added to %j in its layout", (before, after) => {
  expect(addItems(before, "a", ["x", "y"])).toBe(after);
});

test.each([
  ['{\n    "c": 1 // d\n}\n', '{\n    "c": 1, // d\n    "a": { "b": "x" }\n}\n'],
  ['{ "a": { "b": null, "c": 1 } }', '{ "a": { "b": "x", "c": 1 } }'],
  ['{ "a": null }', '{ "a": { "b": "x" } }'],
  ["", '{ "a": { "b": "x" } }\n'],
])("a value is set in %j", (before, after) => {
  expect(setValue(before, ["a", "b"], "x")).toBe(after);
});
