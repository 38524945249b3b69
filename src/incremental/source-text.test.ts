import fc from "fast-check";
import { API } from "typescript/sync";
import { afterAll, expect, test } from "vitest";
import { importSectionOf, isIsolatedModule, mayExportWanted } from "./source-text.js";

const api = new API();
afterAll(() => api.close());

/** What the compiler makes of a text. */
function linksOf(text: string) {
  using retained = api.createSourceFile("/project/a.ts", text);
  const { imports, moduleAugmentations, referencedFiles, typeReferenceDirectives, externalModuleIndicator } =
    retained.sourceFile;
  return {
    imports: imports.map((each) => each.getText()),
    augmentations: moduleAugmentations.map((each) => each.getText()),
    references: [...referencedFiles, ...typeReferenceDirectives].map(({ fileName }) => fileName),
    isModule: Boolean(externalModuleIndicator),
  };
}

const STATEMENTS = [
  'import "./a";',
  "import { b } from /* why */\n  './b';",
  'export * from "./c";',
  'import d = require("./d");',
  'type E = typeof import(\n  "./e"\n);',
  'const f = ["from ", import(`./f`)];',
  "import G = N.G;",
  "export {};",
  "export const h = 1;",
  "const url = import.meta.url;",
  "declare global { var i: 1 }",
  'declare /* it */ module "j" { interface J {} }',
  '/// <reference types="k" />',
  'test("the module", () => Buffer.from("l"));',
  "const m = 1;",
  "if (m) /[/*`]/.test(m);",
  "// export",
];
const BETWEEN = ["\n", "\n", "\n", " ", "\n// ", "\n/*\n", "\n*/\n", "\n`\n"];
const part = fc.tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom(...BETWEEN)).map((each) => each.join(""));
const text = (maxLength: number) => fc.array(part, { maxLength }).map((parts) => parts.join(""));

test("texts with one import section are linked alike by the compiler", () => {
  let compared = 0;
  const property = fc.property(text(3), text(2), text(2), (start, first, second) => {
    const [before, after] = [start + first, start + second];
    if (before === after || importSectionOf(before) !== importSectionOf(after)) return;
    compared++;
    expect(linksOf(after)).toEqual(linksOf(before));
  });
  fc.assert(property, { seed: 20262, numRuns: 6000 });
  expect(compared).toBeGreaterThan(200);
});

test("what a text rules out, the compiler does not find", () => {
  const property = fc.property(text(3), (each) => {
    const links = linksOf(each);
    if (isIsolatedModule(each))
      expect(links).toEqual({ imports: [], augmentations: [], references: [], isModule: true });
  });
  fc.assert(property, { seed: 20262, numRuns: 600 });
});

test("the import section of an ordinary test ends with its imports", () => {
  const imports = '// Licence\nimport { test } from "vitest";\nimport { sum } from "./sum.js"';
  const body = ';\ntest("the global module loads", () => sum(Buffer.from("a"), required.imports));\n';
  expect(importSectionOf(imports + body)).toBe(imports);
});

test.each([
  ["export const a = 1;\nexport async function b() {}\ninterface C {}", false],
  ["export class A {}\nexport default async function b() {}", false],
  ["export default abstract class A {}", true],
  ["export const enum A {}", true],
  ["export const /* an */ enum A {}", true],
  ["export @sealed class A {}", true],
  ["interface A {}\nexport { A };", true],
  ['export * from "./a.js";', true],
])("whether `all` may find a type in %j", (each, may) => {
  expect(mayExportWanted("a.ts", each, { everything: true, classes: false, names: [] })).toBe(may);
});

test("a listed name may be found where it is written, or where exports have no name", () => {
  const may = (each: string) => mayExportWanted("a.ts", each, { everything: false, classes: false, names: ["Repo"] });
  const texts = ["export class Repository {}", "export class Repo {}", 'export * from "./a.js"', "export default a"];
  expect(texts.map(may)).toEqual([false, true, true, true]);
});
