import { relative } from "node:path";
import { expect, test } from "vitest";
import { generated } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

const COUNT = 14;

/** A ring of types, each in a folder of its own. */
function ring(prefix: string): Record<string, string> {
  const file = (n: number, next = (n + 1) % COUNT): string[] => [
    `src/${prefix}${n}/type.ts`,
    `import type { ${prefix}${next} } from "../${prefix}${next}/type.js";
    export interface ${prefix}${n} { own${prefix}${n}_: string; next?: ${prefix}${next}; all: ${prefix}${next}[]; /**/ }`,
  ];
  return Object.fromEntries(Array.from({ length: COUNT }, (_, n) => file(n)));
}

const FILES = {
  ...ring("A"),
  ...ring("B"),
  "src/others.ts": `import type { A3 } from "./A3/type.js";
    export interface Small { id: string }
    export interface Page<T extends object> { items: T[]; first?: A3 }
    export class Entity { private version = 1; root?: A3; next() { return this.version + 1 } }
    export type Maybe = A3 | null;
    export interface Holder { maybe: NonNullable<Maybe> }`,
};
const PLACE = { template: "data", recursive: true, dir: "{{InterfaceDir}}/mocks" };

test.each([
  ["all", { "./src": { config: { ...PLACE, all: true }, interfaces: ["Entity"] } }],
  ["some", { "./src": { config: PLACE, interfaces: ["A2", "A9", "B1", "Small", "Page", "Entity"] } }],
])("where %s of the linked types have builders, each shape is written once and checked", async (_, packages) => {
  const project = await generated(FILES, packages);
  const holdersOf = (text: string): string[] =>
    project.files.filter((file) => file.text.includes(text)).map(({ path }) => relative(project.root, path));
  const holders = (prefix: string) => Array.from({ length: COUNT }, (_, n) => holdersOf(`own${prefix}${n}_`)).flat();
  const [a, b] = [holders("A"), holders("B")];
  expect([a.length, b.length, new Set(a).size, new Set(b).size]).toEqual([COUNT, COUNT, 1, 1]);
  // A builder loads no shape that it has no link to.
  expect(a[0]).not.toBe(b[0]);
  expect(holdersOf("Small: {")).toEqual(["src/mocks/Small.ts"]);

  const { values } = await exportsOf(
    project,
    `import { makeA9 } from "./src/A9/mocks/A9.js";
    import { makeEntity } from "./src/mocks/Entity.js";
    import { makePage } from "./src/mocks/Page.js";
    export const values: unknown[] = [makeA9({ next: { all: [{}] } }), makePage({ first: {} }).first, makeEntity().next()];`,
  );
  expect(values).toStrictEqual([
    { ownA9_: "", all: [], next: { ownA10_: "", all: [{ ownA11_: "", all: [] }] } },
    { ownA3_: "", all: [] },
    1,
  ]);

  const staleWith = (path: string, old: string, text: string): string[] =>
    project.errors(undefined, { ...FILES, [path]: FILES[path as "src/others.ts"].replace(old, text) });
  expect(staleWith("src/A5/type.ts", "/**/", "added: 1")).not.toEqual([]);
  expect(staleWith("src/A8/type.ts", "all: A9[]", "all: A8[]")).not.toEqual([]);
  expect(staleWith("src/others.ts", "items: T[]", "items: T[]; added: 1")).not.toEqual([]);
});

test("builders of one file share a table, and a user's template gets a whole one", async () => {
  const files = { ...ring("A"), "own.hbs": "{{#each mocks}}// {{dataModel.shapes.length}}{{/each}}" };
  const own = { config: { template: "./own.hbs", filename: "Own.ts" } };
  const project = await generated(files, {
    "./src": {
      config: { template: "data", recursive: true, filename: "All.ts" },
      interfaces: { A1: {}, A2: {}, A3: own },
    },
  });
  expect(project.mock("Own")).toContain(`// ${COUNT}`);
  expect(project.mock("All").split("ownA5_")).toHaveLength(2);
  const usage = 'import { makeA2 } from "./mocks/All.js";\nexport const value: unknown = makeA2();';
  expect((await exportsOf(project, usage)).value).toEqual({ ownA2_: "", all: [] });
});

test.each([
  ["a builder", ["A1", "A1Shapes"]],
  ["an imported type", ["A1", "Other"]],
])("a shared table's name is not that of %s", async (_, interfaces) => {
  const others = `import type { A2 } from "./A2/type.js";
    export interface A1Shapes { first: A2 }
    export enum makeA1Shapes { One }
    export interface Other { first: A2; kind: makeA1Shapes }`;
  const project = await generated(
    { ...ring("A"), "src/others.ts": others },
    { "./src": { config: { template: "data", recursive: true, filename: "All.ts" }, interfaces } },
  );
  expect(project.mock("All")).toContain("sharedBuilder");
  expect(project.errors()).toEqual([]);
});
