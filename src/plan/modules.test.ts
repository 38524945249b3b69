import { expect, test } from "vitest";
import { planned, ports } from "./testing/planned.js";

const SEND = "export function send(): void {}\n";
const ambient = (...names: string[]) =>
  names.map((name) => `declare module "${name}" { ${SEND.replace(" {}", ";")} }`).join("\n");

test("each file of a package that exports a value gets a mock, with no `interfaces`", () => {
  const { mocks, problems } = planned("packages: { ./src: { config: { template: module, recursive: true } } }", {
    "src/a/utils.ts": SEND,
    "src/b/utils.ts": SEND,
    "src/user-store/index.ts": SEND,
    "src/mail/index.ts": 'export * from "./mail.js";',
    "src/mail/mail.ts": SEND,
    "src/ports.ts": ports("Mailer"),
  });
  expect(problems).toEqual([]);
  expect(mocks).toEqual([
    "src/a/mocks/utils-module.mock.ts utilsModule",
    "src/b/mocks/utils-module.mock.ts utilsModule",
    "src/mail/mocks/mail-index-module.mock.ts mailIndexModule",
    "src/mail/mocks/mail-module.mock.ts mailModule",
    "src/user-store/mocks/user-store-module.mock.ts userStoreModule",
  ]);
});

test("a package is named after the last part of its name, and one of Node's modules after the whole", () => {
  const keys = ["fs", "node:fs/promises", "@actions/core", "@aws-sdk/client-s3"];
  const config = { template: "module", dir: "mocks", packages: Object.fromEntries(keys.map((key) => [key, null])) };
  const { mocks, problems } = planned(JSON.stringify(config), { "modules.d.ts": ambient(...keys) });
  expect(problems).toEqual([]);
  expect(mocks).toEqual([
    "mocks/client-s3-module.mock.ts clientS3Module",
    "mocks/core-module.mock.ts coreModule",
    "mocks/fs-module.mock.ts fsModule",
    "mocks/fs-promises-module.mock.ts fsPromisesModule",
  ]);
});

test("the types of the file keep their mocks, by a listing or by another key's rule", () => {
  const files = { "src/mail.ts": SEND + ports("Mail", "Outbox") };
  const both = ["src/mocks/mail-module.mock.ts mailModule", "src/mocks/mail.mock.ts MockMail"];
  const listed = planned("packages: { ./src/mail.ts: { config: { template: module }, interfaces: [Mail] } }", files);
  expect([listed.mocks, listed.problems]).toEqual([both, []]);
  const byRule = planned("all: true\npackages: { ./src: {}, ./src/mail.ts: { config: { template: module } } }", files);
  expect([byRule.mocks, byRule.problems]).toEqual([[...both, "src/mocks/outbox.mock.ts MockOutbox"], []]);
});

test("on demand, only the modules that a test names or imports", () => {
  const files = {
    "src/mail.ts": SEND,
    "src/queue.ts": SEND,
    "src/unasked.ts": SEND,
    "src/app.test.ts": 'import "./mocks/queue-module.mock.js";\nmailModule.EXPECT();',
  };
  for (const settings of ["", "template: module"]) {
    const { names, problems } = planned(`on-demand: true\n${settings}\npackages: { ./src: {} }`, files);
    expect([names, problems]).toEqual([["mailModule", "queueModule"], []]);
  }
});

test("an import of a module's mock that a compiler would drop is an error, unless Vitest's plugin keeps it", () => {
  const from = '"./mocks/mail-module.mock.js"';
  const files = {
    "src/mail.ts": SEND,
    "src/dropped.test.ts": `import { mailModule } from ${from};\nlet mail: typeof mailModule;`,
    "src/used.test.ts": `import { mailModule as mail } from ${from};\nmail.EXPECT();`,
    "src/bare.test.ts": `import { mailModule } from ${from};\nimport ${from};`,
    "src/type.test.ts": `import type { mailModule } from ${from};\nimport { type MailModule } from ${from};`,
  };
  const problemsWith = (settings: string) =>
    planned(`on-demand: true\n${settings}\npackages: { ./src: {} }`, files).problems;
  expect(problemsWith("runner: jest")).toEqual([
    expect.stringMatching(/^1:10 error: `mailModule` is never used.*Write `import "/),
  ]);
  expect(problemsWith("")).toEqual([]);
});

test.for([
  ["packages: { ./a.ts: { interfaces: { Mail: { config: { template: module } } } } }", "it is only one export"],
  ["packages: { ./types.ts: { config: { template: module } } }", "it exports no value"],
  [
    "template: module\nfilename: all.ts\npackages: { ./a.ts: {}, ./b.ts: {} }",
    "any import of that file replaces the module",
  ],
])("%s is refused", ([config, reason]) => {
  const files = { "a.ts": SEND + ports("Mail"), "b.ts": SEND, "types.ts": ports("Mail") };
  expect(planned(config, files).problems.join("\n")).toContain(reason);
});
