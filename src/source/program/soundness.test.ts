import { expect, test } from "vitest";
import { generated, installed } from "../testing/generated.js";

const REPO = "export interface Repo { get(): number }\n";

test("syntax that only TypeScript 7 refuses does not stop a mock, or change its types", async () => {
  const run = await generated({
    ...installed(
      "dual",
      "",
      { "esm.d.ts": "export type Id = string;", "cjs.d.cts": "export type Id = number;" },
      {
        exports: { import: "./esm.d.ts", require: "./cjs.d.cts" },
      },
    ),
    "d.json": '{ "port": 1 }',
    "a.ts": String.raw`
      import data from "./d.json" assert { type: "json" };
      export { default as copy } from "./d.json" assert { type: "json" };
      export module Old { export interface Key { key: string } }
      const text = ["\01", "\8", 010, 08, new Date?.name];
      export function total(a: number) { return a + 1 as number * 2; }
      export interface Repo {
        config(): typeof data;
        id(): import("dual", { assert: { "resolution-mode": "require" } }).Id;
        key(): Old.Key;
      }`,
  });
  expect(run.names).toEqual(["MockRepo"]);
  const usage = `import { MockRepo } from "./mocks/Repo.js";
    const repo = new MockRepo();
    repo.EXPECT().config().returns({ port: 2 });
    repo.EXPECT().id().returns(1);
    // @ts-expect-error
    repo.EXPECT().id().returns("1");
    repo.EXPECT().key().returns({ key: "" });`;
  expect(run.errors(usage)).toEqual([]);
});

test.each([
  ['import "./a.js" assert { type: "json" };\nexport interface Broken { a(: void }', "a.ts:3:"],
  ["export class Sum {\n  total = 1 + 2 as number * 3;\n  add() {}\n}", "a.ts:3:"],
])("an error that costs members is still reported: %s", async (text, place) => {
  const { problems } = await generated({ "a.ts": REPO + text });
  expect(problems).toEqual([expect.stringMatching(`^${place}\\d+ error: Syntax error`)]);
});
