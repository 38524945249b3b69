import { expect, test } from "vitest";
import { port, projectWith } from "../run/testing/project.js";
import { init } from "./init.js";

const STORE = port("Store");
const BROKEN_BASE = 'import type { Gone } from "gone";\nexport interface Repo extends Gone { run(): void }\n';

test.each<[string, Record<string, string>, string, string?]>([
  ["types of one name in one folder", { "src/disk.ts": STORE, "src/memory.ts": STORE }, "mocks"],
  ["a class", { "src/mailer.ts": "export class Mailer { run() {} }" }, "mocks"],
  ["plain functions", { "src/mailer.ts": "export function mailer(): void {}" }, "mocks"],
  ["a base that does not resolve", { "src/repo.ts": BROKEN_BASE }, "mocks"],
  ["other files in a folder named mocks", { "src/mocks/handlers.ts": "export {};" }, "mocks"],
  ["a mock that was written by hand", { "src/mocks/mailer.mock.ts": "export {};" }, "generated-mocks"],
  ["the same, for one file", { "src/mocks/mailer.mock.ts": "export {};" }, "generated-mocks", "src/mailer.ts"],
  ["a file named mocks", { "src/mocks": "" }, "generated-mocks"],
])("what init writes makes only what is asked for, with %s", async (_, files, folder, key) => {
  const project = projectWith(files);
  project.remove(".mockery.yaml");
  expect((await init({ ...project.request, package: key })).problems).toEqual([]);

  project.write({ "src/a.test.ts": "new MockMailer();" });
  expect(await project.generate()).toEqual([]);
  const made = Object.keys(project.contents()).filter((path) => path.endsWith(".mock.ts") && !(path in files));
  expect(made).toEqual([`src/${folder}/mailer.mock.ts`]);
  expect(project.contents()).toMatchObject(files);
});

test("in a workspace whose root names no runner, each package's mocks are verified by its own", async () => {
  const project = projectWith({
    "package.json": "{}",
    "src/package.json": '{ "type": "module", "devDependencies": { "vitest": "4" } }',
    "src/web/package.json": '{ "type": "module", "devDependencies": { "jest": "30" } }',
    "src/web/store.ts": STORE,
    "src/a.test.ts": "MockMailer; MockStore;",
  });
  project.remove(".mockery.yaml");
  expect((await init(project.request)).problems).toEqual([]);
  expect(await project.generate()).toEqual([]);
  expect(project.contents()["src/mocks/mailer.mock.ts"]).toContain('"mocker-ts/vitest"');
  expect(project.contents()["src/web/mocks/store.mock.ts"]).toContain('"mocker-ts/jest"');
});

test("a source that does not parse is a warning, until a test asks for one of its types", async () => {
  const project = projectWith({ "src/store.ts": `${STORE}<%= name %>` });
  project.remove(".mockery.yaml");
  const warnings = [expect.stringMatching(/^src\/store.ts:2:\d+ warning: Syntax error/)];
  expect((await init(project.request)).problems.map(project.show)).toEqual(warnings);
  expect(await project.generate()).toEqual(warnings);
  project.write({ "src/a.test.ts": "new MockStore();" });
  expect(await project.generate()).toEqual([expect.stringMatching(/^src\/store.ts:2:\d+ error: Syntax error/)]);
});
