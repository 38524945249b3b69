import { expect, test } from "vitest";
import { generate } from "../run/commands.js";
import { importing, workspace } from "./testing/workspace.js";

const config = (names: string) => `runner: none
prune: true
dir: mocks
filename: "{{InterfaceName}}.ts"
template: data
packages:
  ./src/data: { interfaces: [${names}] }
`;

const CHAIN = Array.from({ length: 14 }, (_, n) => `export interface T${n} { next?: T${(n + 1) % 14} }\n`).join("");
const linked = (name: string) => `${importing("T0", "./chain.js")}export interface ${name} { first: T0 }\n`;
const TYPES = {
  "src/data/chain.ts": CHAIN,
  "src/data/a.ts": linked("A"),
  "src/data/b.ts": linked("B"),
  "src/data/c.ts": linked("C"),
  "src/data/small.ts": "export interface Small { id: string }\n",
};

test("builders that share a table are made together, and the others alone", async () => {
  const app = workspace({ ".mockery.yaml": config("B, C, Small"), ...TYPES });
  await app.regenerated();
  const steps: [edit: () => unknown, made: string[]][] = [
    [() => app.replace("src/data/small.ts", "string", "number"), ["Small"]],
    [() => app.replace("src/data/c.ts", "first", "renamed"), ["B", "C"]],
    [() => app.write({ ".mockery.yaml": config("A, B, C, Small") }), ["A", "B", "C"]],
    [() => app.write({ ".mockery.yaml": config("A, B, Small") }), ["A", "B"]],
    [() => app.replace("src/data/a.ts", "first: T0", "id: 1"), ["A", "B"]],
    [() => app.write({ "src/data/a.ts": linked("A") }), ["A", "B"]],
  ];
  for (const [edit, made] of steps) {
    edit();
    expect(await app.regenerated(), String(edit)).toEqual(made);
    await app.expectCurrent(String(edit));
  }
  app.replace("src/data/b.ts", "first", "renamed");
  await generate({ ...app.request, only: [app.path("src/data/b.ts")] }, false);
  expect(app.read("mocks/A.ts")).toContain("renamed");
});

test.each([
  ["the holder of the table", "a"],
  ["another builder", "c"],
])("a run with `only` leaves no builder broken when %s stops sharing", async (_, name) => {
  const app = workspace({ ".mockery.yaml": config("A, B, C, Small"), ...TYPES });
  await app.regenerated();
  app.replace(`src/data/${name}.ts`, "first: T0", "id: 1");
  app.replace("src/data/small.ts", "id", "renamed");
  const texts = () => ["A", "B", "C"].map((each) => app.read(`mocks/${each}.ts`));

  await generate({ ...app.request, only: [app.path(`src/data/${name}.ts`)] }, false);
  const partial = texts();
  expect(app.read("mocks/Small.ts")).not.toContain("renamed");
  await generate(app.request, false);
  expect(partial).toEqual(texts());
});

test("the `defaults` file counts, also outside the tsconfig and where it imports a builder", async () => {
  const app = workspace({
    ".mockery.yaml": `defaults: ./test/defaults.ts\n${config("Bill, Line")}`,
    "src/data/bill.ts": "export interface Bill { line: Line }\nexport interface Line { id: string }\n",
    "test/defaults.ts": 'import { makeLine } from "../mocks/Line.js";\nexport * from "./more.js";\n',
    "test/more.ts": `${importing("Line", "../src/data/bill.js")}export {};\n`,
  });
  await app.regenerated();
  await app.regenerated();
  expect(await app.regenerated()).toBeUndefined();
  for (const [edit, isUsed] of [
    [() => app.append("test/more.ts", 'export const line = (): Line => ({ id: "1" });\n'), true],
    [() => app.replace("test/defaults.ts", /export \*.*/, ""), false],
  ] as const) {
    edit();
    await app.regenerated();
    expect(app.read("mocks/Bill.ts").includes("defaults.js")).toBe(isUsed);
    await app.expectCurrent();
  }
});
