import { expect, test } from "vitest";
import { projectWith } from "./testing/project.js";

const FILES = {
  "src/a.ts": `export interface Client { send(): void; chat: { post(): void } }
    export interface Row { id: string }
    export class Service { constructor(readonly clock: { now(): number }) {} }`,
  "strict.hbs": "// {{literal templateData}}",
  "strict.hbs.schema.json": '{ "properties": { "count": { "type": "number" } }, "additionalProperties": false }',
};

/** Generates one mock of each config, with `root` as the settings above them. */
async function mocksWith(root: object, name: string, configs: object[]) {
  const named = configs.map((each, index) => ({ ...each, filename: `${index}.ts` }));
  const packages = { "./src/a.ts": { interfaces: { [name]: { configs: named } } } };
  const config = JSON.stringify({ runner: "vitest", dir: "out", ...root, packages });
  const project = projectWith({ ...FILES, ".mockery.yaml": config });
  const problems = await project.generate();
  const texts = configs.map((_, index) => project.contents()[`out/${index}.ts`]);
  return { problems, texts, counts: texts.map((text) => text?.match(/count: "once"/g)?.length ?? 0) };
}

const ONCE = { "template-data": { count: "once" } };

test("the root's count reaches each mock that has expectations, and a type can take it back", async () => {
  const { problems, counts } = await mocksWith(ONCE, "Client", [
    {},
    { nested: ["chat"] },
    { template: "spy" },
    { "template-data": { count: "at-least-once" } },
    { template: "spy", "template-data": { count: "at-least-once" } },
    { template: "func" },
    { template: "interface" },
  ]);
  expect({ problems, counts }).toEqual({ problems: [], counts: [1, 2, 1, 0, 0, 0, 0] });
});

test("it reaches the mocks that a harness makes for itself", async () => {
  expect(await mocksWith(ONCE, "Service", [{ template: "harness" }])).toMatchObject({ problems: [], counts: [1] });
});

test.each(["func", "interface", "data", "./strict.hbs"])(
  "it does not trouble a root whose template is %s",
  async (template) => {
    const name = template === "data" ? "Row" : "Client";
    const { problems, counts } = await mocksWith({ ...ONCE, template }, name, [{}, { template: "expect" }]);
    expect({ problems, counts }).toEqual({ problems: [], counts: [0, 1] });
  },
);

test("a count of the user's own template stays with that template", async () => {
  const root = { template: "./strict.hbs", "template-data": { count: 3 } };
  const { problems, texts } = await mocksWith(root, "Client", [{}, { template: "expect" }]);
  expect(problems).toEqual([]);
  expect(texts[0]).toContain('{"count":3}');
});

test("another value is an error that gives the two", async () => {
  const { problems } = await mocksWith({ "template-data": { count: "twice" } }, "Client", [{}]);
  expect(problems).toEqual([expect.stringMatching(/`template-data.count` does not fit.*"at-least-once","once"/)]);
});
