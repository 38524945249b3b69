import { expect, test } from "vitest";
import { possibleSpecifiers } from "./source-files.js";

test.each([
  ['import { a } from "./a";', true],
  ["import'./a';export*from'./a'", true],
  ['export * from\n  "./a";', true],
  ["await import(`./a`);", false],
  ['require ( "./a" );', false],
  ['jest.requireActual("./a");', false],
  ['vi.importActual<A>("./a");', false],
  ['vi.importActual<typeof import("./a")>("./a");', false],
])("%j has one specifier, which is static: %s", (text, isStatic) => {
  expect(possibleSpecifiers(text)).toEqual(["./a"]);
  expect(possibleSpecifiers(text, "static")).toEqual(isStatic ? ["./a"] : []);
});

test("a computed path and a name in a doc comment are no specifiers", () => {
  expect(possibleSpecifiers("import(`./$" + "{name}`); /** It comes from `stream`. */")).toEqual([]);
});
