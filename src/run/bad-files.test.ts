import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ALL, port, projectWith } from "./testing/project.js";

const line = (pattern: RegExp) => expect.stringMatching(pattern);
const MAILER = "src/mocks/mailer.mock.ts";

describe("a file that the compiler cannot take is named, with the cause", () => {
  test("a folder, or a link to nothing, named tsconfig.json", async () => {
    const project = projectWith({ "src/tsconfig.json/keep": "" });
    expect(await project.generate()).toEqual([line(/^src\/tsconfig.json:1:1 error: .*it is a folder/)]);
    project.remove("src/tsconfig.json");
    project.link("src/tsconfig.json", "gone.json");
    expect(await project.generate()).toEqual([line(/^src\/tsconfig.json:1:1 error: .*link that leads nowhere/)]);
  });

  test("a broken tsconfig below one that includes the file", async () => {
    const project = projectWith({ "src/tsconfig.json": '{ "files": [], "extends": "./gone.json" }' });
    expect(await project.generate()).toEqual([line(/^src\/tsconfig.json:1:\d+ error: The tsconfig cannot be read/)]);
  });

  test.each(["src/a\\b.ts", "src/a\\b/c.ts"])("a backslash in %s", async (path) => {
    const project = projectWith({ [path]: port("Odd"), "src/a/b.ts": port("Plain") });
    expect(await project.generate()).toEqual([
      `${path}:1:1 error: This file cannot be read: its path has a backslash, which TypeScript takes for a \`/\`.`,
    ]);
    expect(await project.generate({ exclude: ["src/a?b*"] })).toEqual([]);
  });

  test.runIf(process.platform === "linux")("a Latin-1 byte in a name", async () => {
    const project = projectWith();
    writeFileSync(Buffer.from(project.path("src/caf\xE9.ts"), "latin1"), port("Odd"));
    expect(await project.generate()).toEqual([line(/^src\/caf\uFFFD.ts:1:1 error: .*not valid UTF-8/)]);
  });

  const chain = Array.from({ length: 5000 }, (_, n) => `interface I${n} extends I${n + 1} {}`).join(" ");
  test.each([
    ["arguments", `export interface Deep { get(): ${"Array<".repeat(3000)}1${">".repeat(3000)} }`],
    ["objects", `export interface Deep { set(a: ${"{ a: ".repeat(3000)}1${" }".repeat(3000)}): void }`],
    ["bases", `export interface Deep extends I0 {} ${chain} interface I5000 { a(): void }`],
  ])("a type that is nested too deeply in its %s", async (_, source) => {
    expect(await projectWith({ "src/deep.ts": source }).generate()).toEqual([
      "src/deep.ts:1:18 error: Deep cannot be mocked: a type in it is nested too deeply.",
    ]);
  });
});

describe("package.json", () => {
  test.each([
    ['{\n  "scripts": { "test": "jest" },\n}', /^src\/package.json:3:1 error: .*is not JSON/],
    ["", /^src\/package.json:1:1 error: .*is not JSON/],
    ["[]", /^src\/package.json:1:1 error: .*is not an object/],
  ])("%j is an error, whether or not the runner is set", async (text, problem) => {
    const project = projectWith({ "src/package.json": text });
    expect(await project.generate()).toEqual([line(problem)]);
    expect(await project.generate({ runner: "jest" })).toEqual([line(problem)]);
  });

  test("may have a byte-order mark, or a name in Latin-1", async () => {
    const manifest = '{ "author": "Ren\xE9", "scripts": { "test": "jest" } }';
    for (const bytes of [Buffer.from(`\uFEFF${manifest}`), Buffer.from(manifest, "latin1")]) {
      const project = projectWith({ "src/package.json": bytes });
      expect(await project.generate()).toEqual([]);
      expect(project.read(MAILER)).toContain('"mocker-ts/jest"');
    }
  });

  test("that is broken in an installed package, or in a folder with no source, does no harm", async () => {
    const project = projectWith({ "node_modules/typescript/package.json": "{", "src/fixtures/package.json": "{" });
    expect(await project.generate()).toEqual([]);
  });
});

describe("a tsconfig option", () => {
  const tsconfig = (option: string) => `{ "compilerOptions": {\n${option}, "types": [] } }`;

  test.each(['"module": "nodenext "', '"stirct": true', '"strict": "true"', '"lib": ["es5", "es20"]'])(
    "%s is named, in a base too",
    async (option) => {
      const project = projectWith({ "tsconfig.json": '{ "extends": "./base.json" }', "base.json": tsconfig(option) });
      expect(await project.generate()).toEqual([line(/^base.json:2:\d+ warning: The compiler rejects/)]);
    },
  );

  test("that only an older TypeScript has is not", async () => {
    const options = '"importsNotUsedAsValues": "error", "target": "ES3", "module": "none", "keyofStringsOnly": false';
    expect(await projectWith({ "tsconfig.json": tsconfig(options) }).generate()).toEqual([]);
  });
});

test("a template in Windows-1252 is an error, and nothing is written", async () => {
  const template = Buffer.from("// \xA9 Acme\nexport {};", "latin1");
  const project = projectWith({ ".mockery.yaml": `template: ./own.hbs\n${ALL}`, "own.hbs": template });
  expect(await project.generate()).toEqual([line(/^own.hbs:1:4 error: .*not valid UTF-8/)]);
  expect(() => project.read(MAILER)).toThrow("ENOENT");
});

test("a file in Windows-1252 that a setting reads is an error", async () => {
  const config = `dir: '{{readFile "dir.txt"}}'\n${ALL}`;
  const project = projectWith({ ".mockery.yaml": config, "dir.txt": Buffer.from("caf\xE9", "latin1") });
  expect(await project.generate()).toEqual([line(/^.mockery.yaml:1:1 error: .*readFile "dir.txt"/)]);
});

test("a source in Windows-1252 is an error only where one of its letters would reach the mock", async () => {
  const source = (comment: string) => Buffer.from(`${comment}\n${port("Odd")}`, "latin1");
  const project = projectWith({ "src/odd.ts": source("// caf\xE9") });
  expect(await project.generate()).toEqual([]);
  project.write({ "src/odd.ts": source("/** caf\xE9 */") });
  expect(await project.generate()).toEqual([line(/^src\/odd.ts:1:8 error: .*not valid UTF-8/)]);
});
