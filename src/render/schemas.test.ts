import { expect, test } from "vitest";
import type { PlannedMock } from "../model/planned.js";
import { folderWith } from "../testing/folder.js";
import { described, mock, rendered } from "./testing/described.js";

const SCHEMA = JSON.stringify({
  type: "object",
  properties: {
    team: { enum: ["core", "web"] },
    size: { anyOf: [{ type: "integer" }, { type: "null" }] },
    style: { $ref: "#/$defs/style" },
    loud: { type: "boolean" },
  },
  required: ["team"],
  additionalProperties: false,
  $defs: { style: { properties: { tabs: { type: "number" } } } },
});

async function check(templateData: object, schema?: string | Buffer, settings: Partial<PlannedMock> = {}) {
  const dir = folderWith({
    "node_modules/style/package.json": '{ "exports": {} }',
    "node_modules/style/my.hbs": "// {{literal templateData}}",
    ...(schema !== undefined && { "node_modules/style/my.hbs.schema.json": schema }),
  });
  const templateDataPlaces = Object.fromEntries(
    Object.keys(templateData).map((key, index) => [key, { file: "config", line: 10 + index, column: 1 }]),
  );
  const plan = { template: { value: "style/my.hbs" }, templateDataPlaces, ...settings };
  const model = mock("Repo", [], { templateData: { ...templateData } });
  const { files, problems } = await rendered([described(dir, [[model, plan]])], { dir });
  return {
    text: files[0]?.text,
    problems: problems.map((each) => `${each.place?.line}: ${each.message}. ${each.fix}`),
  };
}

test("data that fits reaches the template, with yes as true", async () => {
  const { text, problems } = await check({ team: "web", loud: "yes" }, SCHEMA);
  expect(problems).toEqual([]);
  expect(text).toContain('// {"team":"web","loud":true}');
});

test("a schema that is not UTF-8 is named as the cause once data does not fit it", async () => {
  const schema = Buffer.from('{\n"properties": { "team": { "enum": ["web", "café"] } } }', "latin1");
  expect((await check({ team: "web" }, schema)).problems).toEqual([]);
  expect((await check({ team: "café" }, schema)).problems).toEqual([expect.stringMatching(/^2: .*not valid UTF-8/)]);
});

test("each fault is reported once, at its key", async () => {
  const { problems } = await check({ size: "big", style: { tabs: "2" }, luod: true }, SCHEMA);
  expect(problems).toEqual([
    expect.stringMatching(/^4: `template-data` .* does not have required property "team"/),
    expect.stringMatching(/^10: `template-data.size` does not fit/),
    expect.stringMatching(/^11: `template-data.style.tabs` .* of type string, and should be "number"/),
    "12: The template style/my.hbs does not take `template-data.luod`. Did you mean `loud`?",
  ]);
});

test("a missing schema is an error only where one is required", async () => {
  expect((await check({ any: 1 })).problems).toEqual([]);
  expect((await check({}, undefined, { requireTemplateSchema: true })).problems).toEqual([
    expect.stringContaining("The template schema style/my.hbs.schema.json was not found"),
  ]);
});

test.each([
  ['{\n  "type": "object",\n}', /^3: The template schema is not JSON/],
  ["[]", /^1: The template schema is not an object/],
  ['{ "$ref": "other.json" }', /^1: The template schema is not valid: Unresolved \$ref/],
])("the schema %j is refused", async (schema, problem) => {
  expect((await check({}, schema)).problems).toEqual([expect.stringMatching(problem)]);
});

test.each(["expect", "func", "spy", "interface"])("the %s template has a schema", async (value) => {
  const settings = { template: { value }, runner: "node", requireTemplateSchema: true } as const;
  expect((await check({}, undefined, settings)).problems).toEqual([]);
  expect((await check({ stubImpl: true }, undefined, settings)).problems).toEqual([
    expect.stringContaining(`10: The template ${value} does not take \`template-data.stubImpl\``),
  ]);
});
