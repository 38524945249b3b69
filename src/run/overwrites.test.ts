import { mkdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { port, projectWith } from "./testing/project.js";

const FORCE = { "force-file-write": true };
const REPO = "packages: { ./src/repo.ts: { interfaces: [Repo] } }\n";
const overwrites = (path: string) => [expect.stringContaining(`would overwrite ${path}, which is a source file`)];

describe("force-file-write", () => {
  const SOURCES = {
    ".mockery.yaml": REPO,
    "src/repo.ts": `import type { Base } from "./barrel.js";
      export interface Repo extends Base { find(id: import("./id.js").Id, at: Moment): void }`,
    "src/barrel.ts": 'export type * from "./base.js";',
    "src/base.ts": 'import type { Row } from "./row.js";\nexport interface Base { save(row: Row): void }',
    "src/row.ts": "export interface Row { id: string }",
    "src/id.ts": "export type Id = string;",
    "src/globals.ts": "export {};\ndeclare global { interface Moment { at: number } }",
    "src/plugin.ts": 'export {};\ndeclare module "./base.js" { interface Base { close(): void } }',
  };

  test.each(Object.keys(SOURCES).slice(1))("spares %s, which the mock's types come from", async (path) => {
    const project = projectWith(SOURCES);
    const before = project.contents();
    expect(await project.generate({ ...FORCE, dir: "src", filename: path.slice(4) })).toEqual(overwrites(path));
    expect(project.contents()).toEqual(before);
  });

  test.each([
    ["a folder", "out", "src", "repo.ts"],
    ["a folder", "out", "src", "base.ts"],
    ["the file", "out/base.ts", "../src/base.ts", "base.ts"],
  ])("spares a source behind a link to %s: %s, %s, %s", async (_, link, target, filename) => {
    const project = projectWith(SOURCES);
    if (link !== "out") mkdirSync(project.path("out"));
    project.link(link, target);
    expect(await project.generate({ ...FORCE, dir: "out", filename })).toEqual(overwrites(`src/${filename}`));
    expect(project.read(`src/${filename}`)).toBe(SOURCES[`src/${filename}`]);
  });

  test.each(["tsconfig.json", "package.json", "own.hbs", "top.ts"])(
    "spares %s, which the run reads",
    async (filename) => {
      const project = projectWith({ "own.hbs": "export {};", "top.ts": "// Acme" });
      const settings = { ...FORCE, template: "./own.hbs", "boilerplate-file": "top.ts", dir: ".", filename };
      expect(await project.generate(settings)).toEqual(overwrites(filename));
    },
  );

  test("spares the source of another config's mock, and of one that --only leaves out", async () => {
    const mailer = "./src/mailer.ts: { config: { all: true, force-file-write: true, dir: src, filename: base.ts } }";
    const project = projectWith({
      ...SOURCES,
      "other.yaml": `packages: { ${mailer} }`,
      "both.yaml": REPO.replace("packages: {", `packages: { ${mailer},`),
    });
    expect(await project.generate({}, { configs: [".mockery.yaml", "other.yaml"] })).toEqual(overwrites("src/base.ts"));
    const only = [project.path("src/mailer.ts")];
    expect(await project.generate({}, { configs: ["both.yaml"], only })).toEqual(overwrites("src/base.ts"));
  });

  test("replaces a mock that was written by hand, though the tsconfig includes it", async () => {
    const handWritten = 'import type { Repo } from "../repo.js";\nexport declare const repo: Repo;';
    const project = projectWith({ ...SOURCES, "src/mocks/repo.mock.ts": handWritten });
    expect(await project.generate(FORCE)).toEqual([]);
    expect(project.read("src/mocks/repo.mock.ts")).toContain("MockRepo");
  });

  test.each([
    ["// To be generated.", []],
    ["const repo = {};", []],
    ["interface Moment { zone: string }", overwrites("src/mocks/repo.mock.ts")],
  ])("replaces a script unless it declares a type: %s", async (script, problems) => {
    // Under `nodenext`, every file of an ES package is a module.
    const tsconfig = '{ "compilerOptions": { "module": "preserve", "lib": ["es5"], "types": [] } }';
    const project = projectWith({ ...SOURCES, "tsconfig.json": tsconfig, "src/mocks/repo.mock.ts": script });
    expect(await project.generate(FORCE)).toEqual(problems);
  });

  test.each([
    ["src", "Repo.ts", "src/repo.ts"],
    ["src", "BASE.ts", "src/base.ts"],
    ["Src", "row.ts", "src/row.ts"],
  ])("is not needed to refuse %s/%s, which differs from a source in case alone", async (dir, filename, source) => {
    expect(await projectWith(SOURCES).generate({ dir, filename })).toEqual(overwrites(source));
  });
});

describe("two outputs that a link makes one", () => {
  const configFor = (name: string, dir: string) => `./src/${name}.ts: { config: { all: true, dir: ${dir} } }`;

  test.each([true, false])("are refused, where the link's target exists: %s", async (exists) => {
    const config = `filename: all.ts\npackages: { ${configFor("mailer", "a")}, ${configFor("clock", "b")} }`;
    const project = projectWith({ ".mockery.yaml": config, "src/clock.ts": port("Clock") });
    if (exists) mkdirSync(project.path("a"));
    project.link("b", "a");
    expect(await project.generate()).toEqual([expect.stringContaining("a/all.ts and b/all.ts are one file")]);
  });

  test.each(["b", "A"])("are refused across configs, in the folder %s", async (dir) => {
    const project = projectWith({
      "one.yaml": `packages: { ${configFor("mailer", "a")} }`,
      "two.yaml": `packages: { ${configFor("mailer", dir)} }`,
    });
    project.link("b", "a");
    expect(await project.generate({}, { configs: ["*e.yaml", "two.yaml"] })).toEqual([
      expect.stringContaining("Both one.yaml and two.yaml write"),
    ]);
  });
});
