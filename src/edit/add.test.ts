import { relative } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { port, projectWith } from "../run/testing/project.js";
import { add, addModule } from "./add.js";
import { editConfig } from "./edit-config.js";

const PACKAGE = '{ "types": "index.d.ts" }';

async function adding([first, ...names]: string[], root = "", command = add) {
  const app = projectWith({
    ".mockery.yaml": `${root}packages:\n  ./src:\n    config: { recursive: true, on-demand: true }\n`,
    "src/disk/store.ts": port("Store"),
    "src/memory/store.ts": port("Store"),
    "src/index.ts": 'export * from "./mailer.js";\nexport type { Other } from "kit";\nimport "not-installed";',
    "src/send.ts": "export function send(): void {}",
    "src/a.test.ts": 'import "kit/deep.js";',
    "tools/job.ts": port("Job"),
    "node_modules/kit/package.json": PACKAGE,
    "node_modules/kit/index.d.ts": `export * from "./deep.js";\n${port("Other")}`,
    "node_modules/kit/deep.d.ts": port("Client"),
    "node_modules/unused/package.json": PACKAGE,
    "node_modules/unused/index.d.ts": port("Unused"),
  });
  const { problems, imports = [] } = await editConfig({ ...app.request, package: first, names }, command);
  return {
    packages: parse(app.read(".mockery.yaml")).packages,
    problems: problems.map(({ message, fix }) => `${message} ${fix}`),
    imports: imports.map(({ folder, statement }) => `${relative(app.root, folder)}: ${statement}`),
  };
}

test.each([
  ["Mailer", "./src", "Mailer", 'src: import { MockMailer } from "./mocks/mailer.mock.js";'],
  ["send", "./src", "typeof send", 'src: import { MockSend } from "./mocks/send.mock.js";'],
  ["Job", "./tools/job.ts", "Job", 'tools: import { MockJob } from "./mocks/job.mock.js";'],
  ["Client", "kit", "Client", 'src: import { MockClient } from "./mocks/kit/client.mock.js";'],
  ["Other", "./src", "Other", 'src: import { MockOther } from "./mocks/other.mock.js";'],
  ["unused Unused", "unused", "Unused", 'src: import { MockUnused } from "./mocks/unused/unused.mock.js";'],
  ["RegExp", "globalThis", "RegExp", 'src: import { MockRegExp } from "./mocks/globalThis/reg-exp.mock.js";'],
])("add %s lists it under %s, and gives its import", async (words, key, listed, statement) => {
  expect(await adding(words.split(" "))).toMatchObject({
    packages: { [key]: { interfaces: { [listed]: null } } },
    problems: [],
    imports: [statement],
  });
});

test("several names may be of several packages, and the root's `all` takes no more of a module", async () => {
  const { packages, imports } = await adding(["Client,Mailer", "Job"], "all: true\n");
  expect(packages.kit).toEqual({ config: { all: false }, interfaces: { Client: null } });
  expect(imports).toHaveLength(3);
});

test.each([
  ["Store", /2 exports .*`mocker add \.\/src\/disk\/store.ts Store`, `mocker add \.\/src\/memory\/store.ts Store`/],
  ["Mailr", /not found .* Did you mean `Mailer`/],
  ["Unused", /not found in the project, nor in a package that it imports/],
])("add %s changes nothing, and says why", async (name, message) => {
  const { packages, problems } = await adding([name]);
  expect([packages["./src"].interfaces, problems]).toEqual([undefined, [expect.stringMatching(message)]]);
});

test("--module lists a file or a package as a whole, beside the names that it lists", async () => {
  const asModule = { "typeof *": { config: { template: "module" } } };
  const { packages, imports } = await adding(["./src/send.ts"], "", addModule);
  expect([packages["./src/send.ts"].interfaces, imports]).toEqual([
    asModule,
    ['src: import { sendModule } from "./mocks/send-module.mock.js";'],
  ]);
  expect((await adding(["./src/send.ts", "send"], "", addModule)).problems).toEqual([
    expect.stringContaining("no names"),
  ]);

  const app = projectWith({
    ".mockery.yaml": "packages:\n  ./src/a.ts:\n    interfaces: [A]\n",
    "src/a.ts": `${port("A")}export const a = 1;`,
  });
  expect((await editConfig({ ...app.request, package: "./src/a.ts" }, addModule)).problems).toEqual([]);
  expect(parse(app.read(".mockery.yaml")).packages["./src/a.ts"].interfaces).toEqual({ A: null, ...asModule });
});
