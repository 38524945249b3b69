import { expect, test } from "vitest";
import { specifiersIn } from "./specifiers.js";

test.for([
  'import a from "x"',
  "import'x'",
  'import*as a from"x"',
  'export * from "x"',
  'export { a as b } from "x"',
  'import { a, // don\'t; or "b"\n  b /* it\'s */ } from "x"',
  'import { "a; b" as c } from "x"',
  'import a from /* "y" */ "x"',
  '/* first */ import a from "x"',
  'function f() {} import a from "x"',
  '\uFEFFimport {\r\n  a, // one\r\n} from "x";\r\n',
  'import type from "x"',
  'import type, { a } from "x"',
  'import { type A } from "x"',
  'import { from } from "x"',
  'export { a }\nimport "x"\nimport b from "y"',
  'import "x"\nimport b from "y"',
])("a statement is found in %j", (text) => {
  expect(specifiersIn(text, ["statement"])).toContain("x");
});

test.for([
  'import type { A } from "x"',
  'import type A from "x"',
  'export type * from "x"',
  '// import a from "x"',
  'export default "x"',
  "export const query = 'select * from \"x\"'",
  'await import("x")',
])("and none in %j", (text) => {
  expect(specifiersIn(text, ["statement"])).toEqual([]);
});

test.for(["require(`x`)", 'require(\n  // why\n  "x",\n)', 'nodeRequire ("x")', 'createRequire(import.meta.url)("x")'])(
  "a require is found in %j",
  (text) => {
    expect(specifiersIn(text, ["require"])).toEqual(["x"]);
  },
);

test("an import() counts where it is awaited, since any other may be a type", () => {
  expect(specifiersIn('let a: import("y").A = await import("x")', ["awaited"])).toEqual(["x"]);
});
