import { expect, test } from "vitest";
import { port, projectWith } from "../run/testing/project.js";
import { init } from "./init.js";

const STORE = port("Store");
const BROKEN_BASE = 'import type { Gone } from "gone";\nexport interface Repo extends Gone { run(): void }\n';

test.each<[string, Record<string, string>, string[], string?]>([
  [
    "types of one name in one folder",
    { "src/disk.ts": STORE, "src/memory.ts": STORE, "src/memory.tsx": STORE, "src/db/store.ts": STORE },
    ["db/mocks/store", "mocks/mailer", "mocks/memory-tsx.store", "mocks/memory.store", "mocks/store"],
  ],
  [
    "classes of one name, in a project of nothing else",
    { "src/mailer.ts": "export class Job { run() {} }", "src/other.ts": "export class Job { run() {} }" },
    ["mocks/job", "mocks/other.job"],
  ],
  ["a mock that was written by hand", { "src/mocks/mailer.mock.ts": "export {};" }, ["mocks/mailer.mailer"]],
  ["the same, for one file", { "src/mocks/mailer.mock.ts": "export {};" }, ["mocks/mailer.mailer"], "src/mailer.ts"],
  ["a file named mocks", { "src/mocks": "" }, ["generated-mocks/mailer"]],
  ["a base that does not resolve", { "src/repo.ts": BROKEN_BASE + STORE }, ["mocks/mailer", "mocks/store"]],
  ["a file that does not parse", { "src/[a],b.ts": `${STORE}<%= name %>` }, ["mocks/mailer"]],
  ["a file that cannot be read", { "src/a\\b.ts": STORE }, ["mocks/mailer"]],
])("what init writes generates, with %s", async (_, files, mocks, key) => {
  const project = projectWith(files);
  project.remove(".mockery.yaml");
  const { written } = await init({ ...project.request, package: key });
  expect(written?.mocks).toBe(mocks.length);

  expect(await project.generate()).toEqual([]);
  const made = Object.keys(project.contents()).filter((path) => path.endsWith(".mock.ts") && !(path in files));
  expect(made).toEqual(mocks.map((name) => `src/${name}.mock.ts`));
  expect(project.contents()).toMatchObject(files);
});

test("init says what it left out, and why", async () => {
  const project = projectWith({ "src/repo.ts": BROKEN_BASE });
  project.remove(".mockery.yaml");
  const { problems } = await init(project.request);
  expect(problems.map(project.show)).toEqual([expect.stringMatching(/^src\/repo.ts:2:31 warning: Repo takes members/)]);
  expect(problems[0].fix).toContain("the config leaves it out");
});
