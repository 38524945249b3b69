import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectWith as appWith } from "../run/testing/project.js";
import { planIn, planned, ports, projectWith } from "./testing/planned.js";

const IDLE = "packages:\n  ./src:\n";
const ALL = "packages: { ./src: { config: { all: true, recursive: true } } }\n";
const ON = "//mockery:generate: true\n";
const OFF = "//mockery:generate: false\n";

/** `Mailer` has the comment, and `Clock` has none. */
const withComment = (comment: string) => ({ "src/ports.ts": comment + ports("Mailer", "Clock") });

describe("choosing by directive", () => {
  test.each([
    [IDLE, ON, ["MockMailer"]],
    [IDLE, "//mockery:structname: FakeMailer\n", ["FakeMailer"]],
    [IDLE, `/** Sends. */\n${ON}// More.\n`, ["MockMailer"]],
    [IDLE, `\uFEFF${ON}//mockery:mockname: "Fake{{.InterfaceName}}"\n`.replaceAll("\n", "\r\n"), ["FakeMailer"]],
    [ALL, OFF, ["MockClock"]],
    [`exclude-interface-regex: Mailer\n${ALL}`, ON, ["MockClock", "MockMailer"]],
    [`generate: false\n${ALL}`, ON, ["MockMailer"]],
    ["packages: { ./src: { interfaces: [Mailer, Clock] } }", OFF, ["MockClock"]],
    ["packages: { ./src: { interfaces: { Mailer: { config: { generate: false } } } } }", ON, ["MockMailer"]],
  ])("%j with %j", (config, comment, names) => {
    expect(planned(config, withComment(comment))).toMatchObject({ names, problems: [] });
  });

  test("takes whatever a listing could", () => {
    const source = [
      `declare const sealed: any;\n@sealed\n${ON}export class Service { run(): void {} }`,
      `${ON}export default interface Store { get(): void }`,
      `export namespace Api {\n  ${ON}  export interface Users { list(): void }\n}`,
      `${ON}export function fetchUser(): void {}`,
      `${ON}export const log = (text: string): void => {};`,
      `${ON}interface Late { run(): void }\nexport type { Late };`,
      "//mockery:template: data\nexport interface User { id: string }",
      "//mockery:template: harness\nexport class Checkout { constructor(store: Store) {} }",
    ];
    const { names, problems } = planned(IDLE, { "src/all.ts": source.join("\n") });
    const mocks = ["FetchUser", "Late", "Log", "Service", "Store", "Users"].map((name) => `Mock${name}`);
    expect([names, problems]).toEqual([["CheckoutHarness", ...mocks, "makeUser"], []]);
  });

  test("leaves a type with the package that takes it anyway", () => {
    const config = `packages:
      ./src: { config: { all: true, dir: broad } }
      ./src/ports.ts: { config: { dir: narrow }, interfaces: [Clock] }`;
    const { mocks } = planned(config, withComment("//mockery:structname: Fake\n"));
    expect(mocks).toEqual(["broad/mailer.mock.ts Fake", "narrow/clock.mock.ts MockClock"]);
  });

  test("else gives it to the most specific package that suits it", () => {
    const config = `packages:
      ./src: { config: { recursive: true, dir: broad } }
      ./src/*.ts: { config: { dir: narrow } }
      ./src/ports.ts: { config: { all: true, template: harness } }`;
    expect(planned(config, withComment(ON)).mocks).toEqual(["narrow/mailer.mock.ts MockMailer"]);
  });

  test("follows a barrel, but not into an excluded file", () => {
    const files = { "src/index.ts": 'export * from "../lib/a.js";\nexport * from "../lib/b.js";\n' };
    const lib = { "lib/a.ts": ON + ports("A"), "lib/b.ts": ON + ports("B") };
    expect(planned(`exclude: [b.ts]\n${IDLE}`, { ...files, ...lib }).names).toEqual(["MockA"]);
  });

  test("`--only` keeps a shared file whole", () => {
    const files = { "src/a.ts": ports("A"), "src/deep/b.ts": `//mockery:dir: src/mocks\n${ports("B")}` };
    for (const only of Object.keys(files))
      expect(planned(`filename: all.ts\n${ALL}`, files, { only: [only] }).names).toEqual(["MockA", "MockB"]);
  });
});

describe("on demand", () => {
  test.each([
    ["//mockery:structname: FakeMailer\n", "", []],
    ["//mockery:structname: FakeMailer\n", "new FakeMailer(); makeMailer();", ["FakeMailer", "makeMailer"]],
    ["//mockery:structname: FakeMailer\n", "new MockMailer();", []],
    ["//mockery:filename: fake.ts\n", 'import { MockMailer } from "./mocks/fake.js";', ["MockMailer"]],
    [ON, "", ["MockMailer"]],
    [ON, "new MockMailer();", ["MockMailer"]],
    [OFF, "new MockMailer(); new MockClock();", ["MockClock"]],
  ])("%j with the test %j", (comment, text, names) => {
    const files = { ...withComment(comment), "src/a.test.ts": text };
    expect(planned(`on-demand: true\n${IDLE}`, files)).toMatchObject({ names, problems: [] });
  });
});

test("directives override every level, flags and each item of `configs` too, and maps merge", () => {
  const config = `packages:
    ./src:
      interfaces:
        Mailer:
          config: { dir: listed, template-data: { a: 1, b: 1 } }
          configs: [{ mockname: One, filename: one.ts }, { mockname: Two }]`;
  const comment = "//mockery:dir: test\n//mockery:filename: both.ts\n//mockery:template-data:\n//mockery:  b: 2\n";
  const { mocks, all } = planned(config, withComment(comment), { flags: { dir: "flag" }, cwd: "src" });
  expect(mocks).toEqual(["test/both.ts One", "test/both.ts Two"]);
  expect(all[0]?.templateData).toEqual({ a: 1, b: 2 });
});

test("a dependency's directives count for nothing, even in a workspace", () => {
  const directed = (name: string) => `//mockery:dir: elsewhere\n//mockery:nonsense\n${ports(name)}`;
  const config = `packages:
    pkg: { interfaces: [Listed] }
    kit: { interfaces: [Linked] }
    ./node_modules/pkg/other.d.ts:
    ./src: { interfaces: [Own] }`;
  const root = projectWith(config, {
    "node_modules/pkg/package.json": '{ "name": "pkg", "types": "index.d.ts" }',
    "node_modules/pkg/index.d.ts": directed("Listed") + ON + ports("Unlisted"),
    "node_modules/pkg/other.d.ts": ON + ports("Other"),
    "packages/kit/package.json": '{ "name": "kit", "exports": "./index.ts" }',
    "packages/kit/index.ts": directed("Linked") + ON + ports("Unlinked"),
    "src/index.ts": `export type * from "pkg";\nexport type * from "kit";\n${ports("Own")}`,
  });
  symlinkSync("../packages/kit", join(root, "node_modules/kit"));
  const { mocks, problems } = planIn(root);
  expect(mocks.map((each) => each.replace(/.*\//, ""))).toEqual([
    "linked.mock.ts MockLinked",
    "own.mock.ts MockOwn",
    "listed.mock.ts MockListed",
  ]);
  expect([mocks.filter((each) => each.includes("elsewhere")), problems]).toEqual([
    [],
    [expect.stringContaining("chooses nothing")],
  ]);
});

describe("`generate: false` in the config", () => {
  const files = { "src/ports.ts": ports("Mailer", "Clock"), "src/old/a.ts": ports("Old") };
  test.each([
    ["./src/ports.ts: { interfaces: { Mailer: { config: { generate: false } } } }", ["MockClock", "MockOld"]],
    ["./src/ports.ts: { config: { generate: false } }", ["MockOld"]],
    ["./src/old: { config: { generate: false } }", ["MockClock", "MockMailer"]],
    [
      "./src/old: { interfaces: { Old: { configs: [{ generate: no }, { mockname: A }] } } }",
      ["A", "MockClock", "MockMailer"],
    ],
  ])("%s", (entry, names) => {
    const config = `packages:\n  ./src: { config: { all: true, recursive: true } }\n  ${entry}`;
    expect(planned(config, files)).toMatchObject({ names, problems: [] });
  });
});

describe("a problem names the directive's line", () => {
  test.each([
    ["//mockery:generate", /^src\/mailer.ts:3:13 error: This directive sets nothing/],
    ["//mockery:generate: maybe", /^src\/mailer.ts:3:13 error: `generate` must be true or false/],
    ["//mockery:structnam: A", /^src\/mailer.ts:3:13 error: Unknown key `structnam`/],
    ["//mockery:structname: 1st", /^src\/mailer.ts:3:13 error: .*not an identifier/],
    ["//mockery:structname: {{.Mock}}", /^src\/mailer.ts:3:25 error: .*unquoted `\{\{`/],
    ["//mockery:dir: a\n//mockery:dir: b", /^src\/mailer.ts:4:11 error: .*repeated: line 3/],
    ["//mockery:dir: a\n//mockery:filename b.ts", /^src\/mailer.ts:4:11 error: This is not valid YAML/],
    ["//mockery:recursive: true", /^src\/mailer.ts:3:13 error: .*whole package/],
    ["//mockery:prune: true", /^src\/mailer.ts:3:13 error: .*whole run/],
    ["//mockery:dir: node_modules/a", /^src\/mailer.ts:3:13 error: .*inside node_modules/],
    ["//mockery:template: https://example.com/a.hbs", /^src\/mailer.ts:3:13 error: .*cannot be a URL/],
    ["//mockery:template: harness", /^src\/mailer.ts:3:13 error: `Mailer` cannot have a harness/],
    ["//mockery:members: [sned]", /^src\/mailer.ts:3:23 error: .*`sned`/],
    ["//mockery:filename: ../mailer.ts\n//mockery:force-file-write: true", /^src\/mailer.ts:3:13 error: /],
    ["//mockery:pkgname: mocks", /^src\/mailer.ts:3:13 warning: This setting is for Go/],
    ["// mockery:generate: false", /^src\/mailer.ts:3:3 warning: This directive does nothing/],
    ["/**\n * mockery:generate: false\n */", /^src\/mailer.ts:3:3 warning: This directive does nothing/],
    ["//mockery:generate: false\n", /^src\/mailer.ts:3:3 warning: This directive does nothing/],
    ["//mockery:generate: true\ninterface Hidden {}", /^src\/mailer.ts:3:3 warning: This directive does nothing/],
    ["let a; //mockery:generate: false", /^src\/mailer.ts:3:10 warning: This directive does nothing/],
  ])("%j", async (comment, problem) => {
    const source = `export const text = \`\n//mockery:generate: true\`;\n  ${comment}\n${ports("Mailer")}`;
    const app = appWith({ "src/mailer.ts": source });
    expect(await app.generate()).toEqual([expect.stringMatching(problem)]);
    expect(app.read("src/mailer.ts")).toBe(source);
    expect(app.has("src/mocks")).toBe(problem.source.includes("warning"));
  });
});

test("a mock has its type's doc comment, and none of its directives", async () => {
  const app = appWith({ "src/mailer.ts": `${ON}/** Sends mail. */\n//mockery:template: matryer\n${ports("Mailer")}` });
  expect(await app.generate()).toEqual([]);
  expect(app.read("src/mocks/mailer.mock.ts")).toContain("Sends mail.");
  expect(app.read("src/mocks/mailer.mock.ts")).not.toMatch(/mockery:|EXPECT/);
});
