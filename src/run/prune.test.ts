import { cpSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ALL, port, projectWith } from "./testing/project.js";

const PRUNE = { prune: true };
const CLOCK = "src/mocks/clock.mock.ts";

async function generated(files: Record<string, string> = {}) {
  const project = projectWith({ "src/clock.ts": port("Clock"), ...files });
  expect(await project.generate()).toEqual([]);
  return project;
}

const COPIES = ["src/mocks/my-clock.ts", "src/mocks/my-clock.mock.ts", `${CLOCK}.orig`, "src/mocks/clock.mock copy.ts"];
const copiesOf = (text: string, paths: string[]) => Object.fromEntries(paths.map((path) => [path, text]));

describe("a copy of a mock", () => {
  test("is never an orphan, even when the mock itself is", async () => {
    const project = await generated();
    const copies = copiesOf(project.read(CLOCK), [...COPIES, "src/backup/clock.mock.ts", "src/mocks/clock.ts"]);
    project.write(copies);
    project.remove("src/clock.ts");
    expect(await project.generate(PRUNE)).toEqual([]);
    expect(project.has(CLOCK)).toBe(false);
    expect(project.contents()).toMatchObject(copies);
  });

  test.each([{ dir: "test" }, { filename: "{{InterfaceName}}.ts" }])("is not what %j leaves behind", async (moved) => {
    const project = await generated();
    expect(await project.generate({ ...moved, ...PRUNE })).toEqual([]);
    expect(project.has(CLOCK)).toBe(false);
  });
});

describe("a file whose header has no `file` line", () => {
  const withoutFileLine = (text: string) => text.replace(/^\/\/ file: .*\n/m, "");
  const kept = (path: string) => expect.stringMatching(`^${path}:1:1 warning: .* no \`file\` line`);

  test("is kept with a warning when its type is gone, as its copies are", async () => {
    const project = await generated();
    const files = copiesOf(withoutFileLine(project.read(CLOCK)), [CLOCK, ...COPIES, "src/backup/clock.mock.ts"]);
    project.write(files);
    project.remove("src/clock.ts");
    // The second run may be answered by the cache.
    for (const _ of [1, 2]) expect(await project.generate(PRUNE)).toEqual(Object.keys(files).sort().map(kept));
    expect(project.contents()).toMatchObject(files);
  });

  test("gets the line while its type has a mock, and can be pruned from then on", async () => {
    const project = await generated();
    project.write({ [CLOCK]: withoutFileLine(project.read(CLOCK)) });
    expect(await project.generate()).toEqual([]);
    project.remove("src/clock.ts");
    expect(await project.generate(PRUNE)).toEqual([]);
    expect(project.has(CLOCK)).toBe(false);
  });

  test("is kept in every style, as a release left it", async () => {
    const project = projectWith();
    cpSync(new URL("../../e2e/stored/v1/src", import.meta.url), project.path("src"), { recursive: true });
    project.write({ ".mockery.yaml": "packages: { ./src/mailer.ts: { config: { all: true } } }" });
    const before = project.contents();
    const mocks = Object.keys(before).filter((path) => path.includes("mocks/"));
    expect(mocks).not.toEqual([]);
    expect(await project.generate(PRUNE)).toEqual(mocks.sort().map(kept));
    expect(project.contents()).toMatchObject(before);
  });
});

describe("a mock whose type was not found", () => {
  const BARREL = { "src/clock.ts": 'export * from "../lib/clock.js";', "lib/clock.ts": port("Clock") };
  const BY_ALIAS = 'import type { Tick } from "../lib/tick.js";\nexport interface Clock { now: Tick }';
  const ASKED = { ".mockery.yaml": "on-demand: true\npackages: { ./src: }", "src/a.test.ts": "new MockClock();" };
  const SEPARATE = { ".mockery.yaml": `dir: src/mocks\n${ALL}` };

  test.each<[string, Record<string, string>, Record<string, string>]>([
    ["src/clock.ts has a syntax error", {}, { "src/clock.ts": `/* unclosed\n${port("Clock")}` }],
    ["src/clock.ts has a syntax error", {}, { "src/clock.ts": "export inter Clock { run(): void }" }],
    ["src/clock.ts has a syntax error", ASKED, { "src/clock.ts": "export inter Clock { run(): void }" }],
    ["lib/clock.ts has a syntax error", BARREL, { "lib/clock.ts": `/* unclosed\n${port("Clock")}` }],
    ['re-exports "../lib/clok.js"', BARREL, { "src/clock.ts": 'export * from "../lib/clok.js";' }],
    ["`Clock` depends on a type that", BARREL, { "src/clock.ts": 'export type { Clock } from "not-installed";' }],
    ["`Clock` depends on a type that", {}, { "src/clock.ts": BY_ALIAS }],
    ["`Clock` depends on a type that", {}, { "src/clock.ts": "export type Clock = typeof gone;" }],
  ])("is kept where %s (%#)", async (reason, before, after) => {
    const project = await generated({ ...SEPARATE, ...before });
    project.write(after);
    // The second run may be answered by the cache.
    for (const _ of [1, 2]) expect(await project.generate(PRUNE)).toContainEqual(expect.stringContaining(reason));
    expect(project.has(CLOCK)).toBe(true);

    project.write({ "src/clock.ts": "export {};" });
    await project.generate(PRUNE);
    expect(project.has(CLOCK)).toBe(false);
  });

  test("is kept while its folder is a link that leads nowhere", async () => {
    const project = projectWith({ ...SEPARATE, "volume/clock.ts": port("Clock") });
    project.link("src/shared", "../volume");
    await project.generate();
    project.remove("volume");
    expect(await project.generate(PRUNE)).toEqual([expect.stringContaining("src/shared cannot be read: it is a link")]);
    expect(project.has(CLOCK)).toBe(true);
  });

  test("is pruned in spite of faults that cannot hide it", async () => {
    const project = await generated();
    project.write({
      "src/clock.ts": 'import "./style.css";\nimport type { Time } from "gone";\nexport interface Alarm { at: Time }',
      "src/other.ts": "/* unclosed",
    });
    await project.generate(PRUNE);
    expect(project.has(CLOCK)).toBe(false);
  });
});
