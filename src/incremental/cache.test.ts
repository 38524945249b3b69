import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate } from "../run/commands.js";
import {
  importing,
  methods,
  ON_DEMAND_CONFIG,
  WORKSPACE_CONFIG,
  type Workspace,
  workspace,
} from "./testing/workspace.js";

const EVERY_MOCK = ["Clock", "Mailer", "Repo"];

const augmenting = (module: string, name: string, method: string) =>
  `export {};\ndeclare module "${module}" { ${methods(name, method)} }\n`;

async function cachedWorkspace(files?: Record<string, string>): Promise<Workspace> {
  const app = workspace(files);
  await app.regenerated();
  expect(await app.regenerated()).toBeUndefined();
  return app;
}

test("no compiler is started for edits that no mock can depend on", async () => {
  const app = await cachedWorkspace({
    "src/b.test.ts": 'import data from "./data.json";\ndata;\n',
    "src/data.json": "{}",
    "scripts/a.ts": "",
  });
  const edits = {
    "a test": () => app.append("src/a.test.ts", "export interface InTest { run(): void }\n"),
    "a searched file that exports only values": () =>
      app.append("src/sum.ts", "export class Adder { add(): void {} }\n"),
    "data that a test imports": () => app.write({ "src/data.json": '{ "a": 1 }' }),
    "a new module that stands alone": () => app.write({ "src/new/value.ts": "export const value = 1;\n" }),
    "files that were not read": () => app.write({ "scripts/a.ts": "declare var a: 1;", "src/a.log": "" }),
  };
  for (const [name, edit] of Object.entries(edits)) {
    edit();
    expect(await app.regenerated(), name).toBeUndefined();
  }
  await app.expectCurrent();
});

test("an import that adds no file to the Program starts no compiler, and any other does", async () => {
  const app = await cachedWorkspace({ "src/z.test.ts": 'import "./sum.js";\n', "lib/plugin.ts": "export {};" });
  const imports = (...specifiers: string[]) =>
    app.write({
      "src/z.test.ts": specifiers.map((each) => `// A comment.\nimport { a, type B } from "${each}"\n`).join(""),
    });
  for (const specifiers of [["./sum.js"], ["./clock.js", "driver", "node:fs"], ["@lib/base", "../lib/base/index.js"]]) {
    imports(...specifiers);
    expect(await app.regenerated(), specifiers.join()).toBeUndefined();
  }
  // A file that nothing else loads, the last import of it, and an extension that mocks may come to follow.
  for (const specifiers of [["../lib/plugin.js"], ["./sum.js"], ["./sum"]]) {
    imports(...specifiers);
    expect(await app.regenerated(), specifiers.join()).toBeDefined();
  }
  await app.expectCurrent();
});

test("on demand, the compiler starts only for an edit that asks for a name, drops one, or may offer one", async () => {
  const app = await cachedWorkspace({
    ".mockery.yaml": ON_DEMAND_CONFIG,
    "src/a.test.ts": 'import { sum } from "./sum.js";\nnew MockRepo();\n',
    "test/b.test.js": "new MockMailer();\n",
  });
  const steps: [edit: () => unknown, made: string[] | undefined, mocks?: string][] = [
    [() => app.append("src/a.test.ts", "// MockClock\nnew MockRepo(sum);\n"), undefined],
    [() => app.replace("test/b.test.js", /^/, 'import "anything";\n'), undefined],
    [() => app.replace("src/clock.ts", "now", "today"), undefined],
    [() => app.append("src/a.test.ts", "MockClock; MockTimer;\n"), ["Clock"], "Clock Mailer Repo"],
    [() => app.append("src/sum.ts", "export class Timer {}\n"), ["Timer"], "Clock Mailer Repo Timer"],
    [() => app.append("test/b.test.js", "test(\n"), [], "Clock Mailer Repo Timer"],
    [() => app.write({ "test/b.test.js": "" }), [], "Clock Repo Timer"],
    [() => app.write({ "test/new/c.test.js": "MockMailer;" }), ["Mailer"], "Clock Mailer Repo Timer"],
    [() => app.write({ "test/new/c.test.js": "" }), [], "Clock Repo Timer"],
    [() => app.write({ "test/d.vue": "<script>MockMailer;</script>" }), ["Mailer"], "Clock Mailer Repo Timer"],
    [() => app.append("test/d.vue", "<p>MockClock</p>"), undefined, "Clock Mailer Repo Timer"],
  ];
  for (const [index, [edit, made, mocks = "Mailer Repo"]] of steps.entries()) {
    edit();
    expect(await app.regenerated(), `step ${index}`).toEqual(made);
    expect(readdirSync(app.path("mocks")).join(" ").replaceAll(".ts", ""), `step ${index}`).toBe(mocks);
  }
  await app.expectCurrent();
});

test("a directive is followed as it comes, changes and goes, wherever the package gets the type from", async () => {
  const config = WORKSPACE_CONFIG.replace("all: true, ", "");
  const app = await cachedWorkspace({
    ".mockery.yaml": `prune: true\n${config}`,
    "src/index.ts":
      'import type { Extra } from "../lib/extra.js";\nexport type { Base } from "../lib/base/index.js";\n',
  });
  const choose = (path: string) => app.replace(path, /(?=export interface)/, "//mockery:generate: true\n");
  const steps: [edit: () => unknown, mocks: string[]][] = [
    [() => choose("src/repo.ts"), ["Repo"]],
    [() => app.replace("src/repo.ts", "generate: true", "structname: FakeRepo"), ["Repo"]],
    [() => app.replace("src/repo.ts", /\/\/mockery.*/, ""), []],
    [() => choose("lib/base/index.ts"), ["Base"]],
    [() => choose("lib/extra.ts"), ["Base"]],
    [() => app.append("src/index.ts", "export type { Extra };\n"), ["Base", "Extra"]],
    [() => app.write({ "src/new.ts": "//mockery:generate: true\nexport class Fresh {}\n" }), ["Fresh"]],
  ];
  for (const [index, [edit, mocks]] of steps.entries()) {
    edit();
    expect(await app.regenerated(), `step ${index}`).toEqual(mocks);
  }
  expect(app.has("mocks/Repo.ts")).toBe(false);
  await app.expectCurrent();
});

/** Each edit, the mocks that it makes again, and text that it leaves in one of them. */
const CASES: [string, (app: Workspace) => unknown, string[], [mock: string, text: string]?][] = [
  ["a target is edited", (app) => app.replace("src/repo.ts", "find", "seek"), ["Repo"], ["Repo", "seek("]],
  ["a base is edited", (app) => app.replace("lib/extra.ts", "more", "less"), ["Repo"], ["Repo", "less("]],
  ["a template is edited", (app) => app.write({ "names.hbs": "// mine\n" }), ["Clock"], ["Clock", "// mine"]],
  ["a mock is edited", (app) => app.append("mocks/Mailer.ts", "// mine\n"), ["Mailer"]],
  ["a mock is deleted", (app) => app.remove("mocks/Clock.ts"), ["Clock"]],
  [
    "one type's settings change",
    (app) =>
      app.write({ ".mockery.yaml": `# Moved down.\n${WORKSPACE_CONFIG}      Repo: { config: { mockname: Fake } }\n` }),
    ["Repo"],
    ["Repo", "Fake"],
  ],
  ["a file gains a target", (app) => app.append("src/sum.ts", methods("Adder", "add")), ["Adder"]],
  ["a new file has a target", (app) => app.write({ "src/new/a.ts": methods("Adder", "add") }), ["Adder"]],
  ["a test gains an import", (app) => app.append("src/a.test.ts", 'import "./clock.js";\n'), []],
  ["an empty file appears", (app) => app.write({ "src/new.ts": "" }), []],
  ["a module hides a file of globals", (app) => app.write({ "types/globals.ts": "export {};\n" }), EVERY_MOCK],
  ["a global is edited", (app) => app.write({ "types/globals.d.ts": "type Id = number;\n" }), EVERY_MOCK],
  [
    "a test augments a target",
    (app) => app.append("src/a.test.ts", augmenting("./repo.js", "Repo", "added")),
    EVERY_MOCK,
    ["Repo", "added("],
  ],
  [
    "a file shadows a folder",
    (app) => app.write({ "lib/base.ts": methods("Base", "shadow") }),
    ["Repo"],
    ["Repo", "shadow("],
  ],
  [
    "a file shadows another through `paths`",
    (app) => app.write({ "override/extra.ts": methods("Extra", "shadow") }),
    ["Repo"],
    ["Repo", "shadow("],
  ],
  [
    "a client is generated into a dot folder",
    (app) => app.write({ "node_modules/.client/default.d.ts": augmenting("driver", "Driver", "query") }),
    EVERY_MOCK,
    ["Repo", "query("],
  ],
  [
    "a workspace's build lands in a deep folder",
    (app) => app.write({ "kit/dist/deep/plugin.d.ts": augmenting("../../sender.js", "Sender", "retry") }),
    EVERY_MOCK,
    ["Mailer", "retry("],
  ],
  [
    "the base tsconfig behind a package's field changes",
    (app) => app.replace("node_modules/bases/deep/base.json", '"strict": true', '"strict": false'),
    EVERY_MOCK,
  ],
];

describe("generates again only what may have changed", () => {
  test.each(CASES)("when %s", async (_, edit, mocks, [mock, text] = ["", ""]) => {
    const app = await cachedWorkspace();
    edit(app);
    expect(await app.regenerated()).toEqual(mocks);
    if (mock) expect(app.read(`mocks/${mock}.ts`)).toContain(text);
    await app.expectCurrent();
  });
});

test("a link that leads elsewhere, and a file under a linked folder, are seen", async () => {
  const app = workspace({ "one/a.ts": methods("Linked", "one"), "two/a.ts": methods("Linked", "two") });
  app.link("src/linked", "../one");
  await app.regenerated();
  app.remove("src/linked");
  app.link("src/linked", "../two");
  expect(await app.regenerated()).toEqual(["Linked"]);
  app.write({ "two/deep/b.ts": methods("Deep", "run") });
  expect(await app.regenerated()).toEqual(["Deep"]);
  await app.expectCurrent();
});

test("a type that `all` passed over gets its mock when a type that it uses changes", async () => {
  const app = await cachedWorkspace({
    "src/hooks.ts": `${importing("Hook", "../lib/hook.js")}export interface Hooks { run: Hook }\n`,
    "lib/hook.ts": "export type Hook = string;\n",
  });
  app.write({ "lib/hook.ts": "export type Hook = () => void;\n" });
  expect(await app.regenerated()).toEqual(["Hooks"]);
});

test("a mock follows the entry of the package from which it imports a name", async () => {
  const app = await cachedWorkspace({
    "src/mailer.ts": `${importing("Sender", "../kit/sender.js")}export interface Mailer extends Sender {}\n`,
    "src/a.test.ts": 'import "kit";\n',
    "kit/index.ts": "export type { Letter } from './sender.js';\nexport const version = 1;\n",
  });
  expect(app.read("mocks/Mailer.ts")).toContain('from "kit"');
  app.write({ "kit/index.ts": "export type { Letter as Post } from './sender.js';\n" });
  expect(await app.regenerated()).toEqual(["Mailer"]);
  await app.expectCurrent();
});

test("a file of the project's own that only an installed package imports is followed", async () => {
  const app = await cachedWorkspace({
    "node_modules/driver/index.d.ts": `${importing("Own", "@lib/own")}export interface Driver extends Own {}\n`,
    "lib/own.ts": methods("Own", "before"),
  });
  app.write({ "lib/own.ts": methods("Own", "after") });
  await app.regenerated();
  expect(app.read("mocks/Repo.ts")).toContain("after(");
});

test("the order of a source's imports, but not of a test's, reaches a mock whose members the compiler orders by file", async () => {
  const imports = importing("Base", "@lib/base") + importing("Extra", "@lib/extra");
  const app = await cachedWorkspace({
    "src/repo.ts": `${imports}export type Repo = Pick<Base & Extra, "open" | "more">;\n`,
  });
  const before = app.read("mocks/Repo.ts");
  app.write({ "src/a.test.ts": 'import "@lib/extra";\n' });
  expect(await app.regenerated()).toEqual([]);
  app.write({ "src/a.ts": 'import "@lib/extra";\n' });
  await app.regenerated();
  expect(app.read("mocks/Repo.ts")).not.toBe(before);
  await app.expectCurrent();
});

test("what only a kept file needs is still followed after a run that made another", async () => {
  const app = await cachedWorkspace({
    ".mockery.yaml": `${WORKSPACE_CONFIG}      Mailer: { config: { boilerplate-file: licence.txt } }\n`,
    "licence.txt": "First",
  });
  app.replace("src/repo.ts", "find", "seek");
  expect(await app.regenerated()).toEqual(["Repo"]);
  app.write({ "override/extra.ts": methods("Extra", "shadow") });
  expect(await app.regenerated()).toEqual(["Repo"]);
  app.write({ "licence.txt": "Second" });
  await app.regenerated();
  expect(app.read("mocks/Mailer.ts")).toContain("Second");
});

test("a harness follows the config's other mocks", async () => {
  const app = await cachedWorkspace({
    ".mockery.yaml": `${WORKSPACE_CONFIG}      Service: { config: { template: harness } }\n`,
    "src/service.ts": `${importing("Repo", "./repo.js")}export class Service { constructor(readonly repo: Repo) {} }\n`,
  });
  app.append(".mockery.yaml", "      Repo: { config: { mockname: Fake } }\n");
  expect(await app.regenerated()).toEqual(["Repo", "Service"]);
  expect(app.read("mocks/Service.ts")).toContain("Fake");
});

test("a dry run takes the same mocks from the cache, and leaves it as it is", async () => {
  const app = await cachedWorkspace();
  const preview = async () => (await generate({ ...app.request, settings: { "dry-run": true } }, false)).statuses[0];
  expect(await preview()).toMatchObject({ settings: { dryRun: true }, writes: [] });
  app.replace("src/repo.ts", "find", "seek");
  expect(await preview()).toMatchObject({ result: { files: [{ path: app.path("mocks/Repo.ts") }] } });
  expect(await app.regenerated()).toEqual(["Repo"]);
});

test("flags that only change the report take the cached result", async () => {
  const app = await cachedWorkspace();
  const { logs } = await generate({ ...app.request, settings: { "log-level": "debug" } }, false);
  expect(logs).toEqual([{ level: "debug", debug: ["cache hit for .mockery.yaml"] }]);

  expect(await app.generate({ "log-level": "loud" })).toEqual([expect.stringContaining("error")]);

  app.remove("src/mailer.ts");
  await app.generate({ prune: false });
  app.replace(".mockery.yaml", /^/, "prune: true\n");
  await app.generate({ prune: false });
  expect(app.has("mocks/Mailer.ts")).toBe(true);
  await app.generate();
  expect(app.has("mocks/Mailer.ts")).toBe(false);
});

test("each run after an edit still takes the declarations for the project's TypeScript", async () => {
  const app = await cachedWorkspace({
    "node_modules/typescript/package.json": '{ "version": "5.4.5" }',
    "node_modules/driver/package.json": '{ "types": "index.d.ts", "typesVersions": { "<=5.6": { "*": ["old/*"] } } }',
    "node_modules/driver/old/index.d.ts": methods("Driver", "oldWay"),
  });
  for (const name of ["first", "second"]) {
    app.append("src/repo.ts", methods("Repo", name));
    expect(await app.regenerated()).toEqual(["Repo"]);
    expect(app.read("mocks/Repo.ts")).toContain("oldWay(");
  }
});

test("a class is seen where `kinds` takes classes", async () => {
  const app = await cachedWorkspace({
    ".mockery.yaml": WORKSPACE_CONFIG.replace("all: true", "all: true, kinds: [interface, class]"),
  });
  app.append("src/sum.ts", "export class Adder { add(): void {} }\n");
  expect(await app.regenerated()).toEqual(["Adder"]);
});

test("new files are seen where a solution's largest project speaks for it", async () => {
  const project = (name: string) => ({
    [`${name}/tsconfig.json`]: '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
    [`${name}/g.d.ts`]: `interface G { ${name}(): void }`,
  });
  const app = await cachedWorkspace({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./first" }, { "path": "./second" }] }',
    ".mockery.yaml": WORKSPACE_CONFIG.replace(/packages:[\s\S]*/, "packages: { globalThis: { interfaces: [G] } }"),
    ...project("first"),
    ...project("second"),
  });
  app.write({ "second/more.ts": "export {};\n" });
  await app.regenerated();
  expect(app.read("mocks/G.ts")).toContain("second(");
});

test("a warning about one mock is repeated by a run that an edit to another starts", async () => {
  const app = await cachedWorkspace({
    ".mockery.yaml": `${WORKSPACE_CONFIG}      Mailer: { config: { nested: ["*"] } }\n`,
    "src/mailer.ts": "export interface Mailer { group: { size: number; inner: { send(): void } } }\n",
  });
  app.replace("src/repo.ts", "find", "seek");
  expect(await app.generate()).toEqual([expect.stringContaining("nests nothing in Mailer")]);
});

test("a new file ends the warning about an `exclude` that matched nothing", async () => {
  const app = await cachedWorkspace({ ".mockery.yaml": `exclude: [later.ts]\n${WORKSPACE_CONFIG}` });
  expect(await app.generate()).toEqual([expect.stringContaining("`later.ts` in `exclude` matches no")]);
  app.write({ "src/later.ts": "export const later = 1;\n" });
  expect(await app.generate()).toEqual([]);
});

test("a replacement for a part of the standard library is seen when it is installed", async () => {
  const app = await cachedWorkspace({
    "node_modules/typescript/package.json": '{ "version": "5.9.3" }',
    "src/clock.ts":
      "export interface Clock { now(): void }\nexport interface Decorated extends ClassDecoratorContext { run(): void }\n",
  });
  app.write({
    "node_modules/@typescript/lib-decorators/index.d.ts": "interface ClassDecoratorContext { replaced(): void }",
  });
  await app.regenerated();
  expect(app.read("mocks/Decorated.ts")).toContain("replaced");
});

test("a mock follows a new file that would take its import", async () => {
  const app = await cachedWorkspace({ "src/panel.tsx": methods("Panel", "show") });
  app.write({ "src/panel.ts": "export const size = 1;\n" });
  expect(await app.regenerated()).toEqual(["Panel"]);
  await app.expectCurrent();
});

test("a mock that is set apart from a namesake goes when that does", async () => {
  const app = workspace({
    ".mockery.yaml": ON_DEMAND_CONFIG,
    "src/wall.ts": methods("Clock", "chime"),
    "src/a.test.ts": 'import { MockClock } from "../mocks/clock/Clock.js";\n',
  });
  expect(await app.regenerated()).toEqual(["clock/Clock"]);
  app.write({ "src/wall.ts": "export {};\n" });
  await app.regenerated();
  expect(app.has("mocks/clock/Clock.ts")).toBe(false);
  await app.expectCurrent();
});
