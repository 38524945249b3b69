import { mkdirSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generated, tsconfig } from "../testing/generated.js";
import { exportsOf } from "../testing/running.js";

/** As code: a schema with no refinement, and overrides for it that leave something out. */
type Case = { schema: string; part: string };

const LEAVES: [string, string][] = [
  ["z.string()", '"text"'],
  ["z.number()", "7"],
  ["z.bigint()", "7n"],
  ["z.boolean()", "true"],
  ["z.symbol()", "Symbol()"],
  ["z.null()", "null"],
  ["z.unknown()", "{ any: 1 }"],
  ["z.date()", "new Date(7)"],
  ['z.literal("only")', '"only"'],
  ["z.literal([3, -1])", "-1"],
  ['z.enum(["z", "a"])', '"a"'],
  ["z.enum(Level)", "Level.Low"],
  ['z.templateLiteral(["id-", z.number(), ":", z.string()])', '"id-1:a"'],
  ['z.string().brand("Id")', 'z.string().brand("Id").parse("id")'],
  ['z.string().default("some")', '"text"'],
  ["z.set(z.string())", 'new Set(["a"])'],
  ["z.map(z.string(), z.number())", 'new Map([["a", 1]])'],
  ["Tree", "{ children: [{ children: [{}] }] }"],
];

const ONE: ((inner: Case) => [string, string])[] = [
  ({ schema, part }) => [`${schema}.optional()`, part],
  ({ schema, part }) => [`${schema}.nullable()`, part],
  ({ schema, part }) => [`z.array(${schema})`, `[${part}]`],
  ({ schema, part }) => [`z.array(${schema}).readonly()`, `[${part}]`],
  ({ schema, part }) => [`z.record(z.string(), ${schema})`, `{ key: ${part} }`],
  ({ schema, part }) => [`z.record(z.enum(["p", "q"]), ${schema})`, `{ q: ${part} }`],
  ({ schema, part }) => [`z.object({ a: ${schema} }).partial()`, `{ a: ${part} }`],
];

const TWO: ((a: Case, b: Case) => [string, string])[] = [
  (a, b) => [`z.object({ a: ${a.schema}, b: ${b.schema} })`, `{ a: ${a.part} }`],
  (a, b) => [`z.strictObject({ a: ${a.schema}, "b-c": ${b.schema} }).readonly()`, `{ "b-c": ${b.part} }`],
  (a, b) => [`z.looseObject({ a: ${a.schema}, b: ${b.schema} })`, `{ b: ${b.part} }`],
  (a, b) => [`z.object({ a: ${a.schema} }).extend({ b: ${b.schema} })`, `{ b: ${b.part} }`],
  (a, b) => [`z.object({ a: ${a.schema} }).and(z.object({ b: ${b.schema} }))`, `{ a: ${a.part} }`],
  (a, b) => [`z.tuple([${a.schema}, ${b.schema}])`, `[${a.part}, ${b.part}]`],
  (a, b) => [`z.tuple([${a.schema}], ${b.schema})`, `[${a.part}, ${b.part}]`],
  (a, b) => [`z.union([${a.schema}, ${b.schema}])`, b.part],
  (a, b) => [
    `z.discriminatedUnion("kind", [z.strictObject({ kind: z.literal("y"), a: ${a.schema} }), z.strictObject({ kind: z.literal("x"), b: ${b.schema} })])`,
    '{ kind: "x" }',
  ],
];

function casesOf(depth: number): fc.Arbitrary<Case> {
  const leaf = fc.constantFrom(...LEAVES);
  const inner = depth > 0 && casesOf(depth - 1);
  const pairs = inner
    ? fc.oneof(
        leaf,
        fc.tuple(fc.constantFrom(...ONE), inner).map(([make, a]) => make(a)),
        { weight: 2, arbitrary: fc.tuple(fc.constantFrom(...TWO), inner, inner).map(([make, a, b]) => make(a, b)) },
      )
    : leaf;
  return pairs.map(([schema, part]) => ({ schema, part }));
}

test("a zod schema accepts what its builder makes, from nothing and from a part", async () => {
  const cases = fc.sample(casesOf(3), { seed: 15, numRuns: 100 });
  const source = `import { z } from "zod";
    export enum Level { High = 3, Low = 0 }
    export const Tree = z.object({ name: z.string(), get children() { return z.array(Tree); } });
    ${cases.map(({ schema }, n) => `export const S${n} = z.object({ v: ${schema} });\nexport type S${n} = z.infer<typeof S${n}>;`).join("\n")}`;
  const zod = fileURLToPath(new URL("../../../node_modules/zod", import.meta.url));
  const project = await generated(
    { "a.ts": source, "tsconfig.json": tsconfig({ declaration: false, paths: { zod: [`${zod}/index.d.cts`] } }) },
    { "./a.ts": { config: { all: true, template: "data", filename: "all.ts" } } },
  );
  mkdirSync(project.path("node_modules"));
  symlinkSync(zod, project.path("node_modules/zod"), "junction");

  const { refused } = await exportsOf(
    project,
    `import { z } from "zod";
    import * as schemas from "./a.js";
    import * as made from "./mocks/all.js";
    const { Level } = schemas;
    export const refused = [
      ${cases.map(({ part }, n) => `[made.makeS${n}(), made.makeS${n}({ v: ${part} })].some((each) => !schemas.S${n}.safeParse(each).success),`).join("\n")}
    ];`,
  );
  expect(refused).toHaveLength(cases.length);
  expect(cases.filter((_, n) => refused[n])).toEqual([]);
});
