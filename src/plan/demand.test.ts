import { symlinkSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { writeHeader } from "../shared/header.js";
import { planIn, planned, ports, projectWith } from "./testing/planned.js";

const ON_DEMAND = "on-demand: true\npackages:\n  ./src: { config: { recursive: true } }\n";
const SOURCES = {
  "src/ports.ts": `${ports("Mailer")}export interface User { id: string }\nexport enum Color { Red }\n`,
  "src/checkout.ts": `import type { Mailer } from "./ports.js";
export class Checkout { constructor(readonly mailer: Mailer) {} }
export default function remind(mailer: Mailer) { return { mailer }; }`,
};
const TWINS = { "src/disk/store.ts": ports("Store"), "src/memory/store.ts": ports("Store") };
const IMPORT = 'import { MockMailer } from "./mocks/mailer.mock.js";';

const tsconfig = (options: object, rest: object = {}): string =>
  JSON.stringify({ compilerOptions: { module: "nodenext", lib: ["es5"], types: [], ...options }, ...rest });

function demanded(files: Record<string, string>, config = ON_DEMAND, options?: Parameters<typeof planned>[2]) {
  const result = planned(config, { ...SOURCES, ...files }, options);
  const imports = result.missingImports.map(({ file, statement }) => `${relative(result.root, file)}: ${statement}`);
  return { ...result, imports };
}

test("a config that nothing asks of makes nothing, and has no problem", () => {
  expect(demanded({})).toMatchObject({ mocks: [], problems: [] });
});

test("each export can have a mock, a builder and a harness", () => {
  const text = "new MockCheckout(); makeUser(); new CheckoutHarness(); new RemindHarness(); new MockRemind();";
  expect(demanded({ "src/a.test.ts": text })).toMatchObject({
    mocks: [
      "src/mocks/checkout.harness.ts CheckoutHarness",
      "src/mocks/checkout.mock.ts MockCheckout",
      "src/mocks/remind.harness.ts RemindHarness",
      "src/mocks/remind.mock.ts MockRemind",
      "src/mocks/user.data.ts makeUser",
    ],
    configured: [],
    problems: [],
  });
});

describe("an import asks", () => {
  const names = ["Alias", "Base", "Imports", "Self", "Vite", "Excluded", "Jsx", "Helper", "Broken"];

  test("by whichever way it leads to the path, from any file", () => {
    const { names: made, ...rest } = demanded({
      "package.json": JSON.stringify({
        name: "app",
        type: "module",
        scripts: { test: "vitest" },
        imports: { "#fakes/*": { import: "./src/mocks/*.mock.ts" } },
        exports: { "./testing/*": "./src/mocks/*.mock.ts" },
      }),
      "base/tsconfig.json": tsconfig({
        paths: { "@fake": ["../src/mocks/alias.mock.ts"], "@/*": ["../no/*", "../src/*"] },
      }),
      "tsconfig.json": '{ "extends": "./base/tsconfig.json", "include": ["src"], "exclude": ["**/*.test.*"] }',
      "src/more.ts": ports(...names),
      "src/a.test.ts": `import { MockAlias } from "@fake";
        import { MockBase } from "@/mocks/base.mock";
        import * as all from "#fakes/imports"; all.MockImports;
        import { MockSelf } from "app/testing/self";
        import { MockVite } from "~/mocks/vite.mock";`,
      "test/a.mts": 'import { MockExcluded } from "../src/mocks/excluded.mock.ts";',
      "src/b.test.jsx": `import { MockJsx } from "./mocks/jsx.mock"; <a>it's /*</a>;`,
      "src/build/helper.ts": 'export { MockHelper as Fake } from "../mocks/helper.mock.js";',
      "src/c.test.ts": 'import { MockBroken } from "./mocks/broken.mock.js";\ntest("a", () => {',
      "dist/a.js": "new MockMailer();",
    });
    expect(made).toEqual(names.map((name) => `Mock${name}`).sort());
    expect(rest).toMatchObject({ problems: [], imports: [] });
  });

  test("for no more than it names of a file that mocks share", () => {
    const files = {
      "src/more.ts": ports("Clock", "Feed", "Queue"),
      "src/a.test.ts": `import { MockMailer } from "./mocks/all.js"; import * as all from "./mocks/all.js"; all.MockClock;`,
      "src/testing.ts": 'export * from "./mocks/all.js";',
      "src/b.test.ts": 'import { MockFeed } from "./testing.js";',
    };
    const { names: made, problems } = demanded(files, `filename: all.ts\n${ON_DEMAND}`);
    expect([made, problems]).toEqual([["MockClock", "MockFeed", "MockMailer"], []]);
  });

  test("across a workspace's link, for that package's mock alone", () => {
    const root = projectWith(`${ON_DEMAND}  ./core:\n`, {
      ...TWINS,
      "core/package.json": '{ "name": "core", "exports": { "./*": "./dist/*" } }',
      "core/store.ts": ports("Store"),
      "src/a.test.ts": 'import { MockStore } from "core/mocks/store.mock.js";',
      "node_modules/.keep": "",
    });
    symlinkSync("../core", join(root, "node_modules/core"));
    expect(planIn(root)).toMatchObject({ mocks: ["core/mocks/store.mock.ts MockStore"], problems: [] });
  });

  test("whatever a build has made of the tests and mocks, and says nothing of data in a `mocks` folder", () => {
    const header = writeHeader("/src/mocks/mailer.mock.ts", ["/src/ports.ts"], "/.mockery.yaml");
    const result = demanded({
      "src/mocks/mailer.mock.ts": header,
      "src/mocks/mailer.mock.js": '"use strict";',
      "lib/mocks/mailer.mock.js": header,
      "lib/a.test.js": IMPORT,
      "src/mocks/users.json": "[]",
      "src/a.test.ts": `${IMPORT} import "./mocks/users.json?raw"; require("./mocks/users");`,
    });
    expect(result).toMatchObject({ names: ["MockMailer"], problems: [] });
  });

  test("for nothing where the file is the user's own, or a package's", () => {
    const result = demanded({
      "src/mocks/mailer.mock.tsx": "export class MockMailer {}",
      "src/fakes.ts": "export const makeUser = 1;",
      "node_modules/kit/package.json": "{}",
      "src/a.test.ts": `${IMPORT} import { makeUser } from "./fakes.js"; import { MockCheckout } from "kit/mocks/checkout.mock.js";`,
    });
    expect(result).toMatchObject({ mocks: [], problems: [] });
  });
});

describe("a name with no import", () => {
  test("gets the line to add, in its file's style", () => {
    const { imports } = demanded({
      "tsconfig.json": tsconfig({ paths: { "@/*": ["./src/*"] } }),
      "src/a.test.ts": "new MockMailer();",
      "src/b.test.ts": "import a from './ports'\nmakeUser()",
      "test/c.cjs": 'const a = require("./a.js");\nmakeUser();',
      "test/d.ts": 'import "@/ports.js";\nlet a: MockMailer;',
      "test/e.ts": 'import {a} from "./a.js";\nmakeUser();',
    });
    expect(imports).toEqual([
      `src/a.test.ts: ${IMPORT}`,
      "src/b.test.ts: import { makeUser } from './mocks/user.data'",
      'test/c.cjs: const { makeUser } = require("../src/mocks/user.data.js");',
      'test/d.ts: import { MockMailer } from "@/mocks/mailer.mock.js";',
      'test/e.ts: import {makeUser} from "../src/mocks/user.data.js";',
    ]);
  });

  test("asks for nothing where it is a global", () => {
    const result = demanded({
      "tsconfig.json": tsconfig({ types: ["kit"] }, { include: ["src"] }),
      "node_modules/@types/kit/index.d.ts": "declare class MockMailer {}",
      "test/globals.d.ts": "declare function makeUser(): void;",
      "src/a.test.ts": "new MockMailer(); makeUser();",
    });
    expect(result).toMatchObject({ mocks: [], problems: [] });
  });

  test("is left to the config nearest to its file, while an import is not", () => {
    const result = demanded({
      "web/.mockery.yaml": ON_DEMAND,
      "web/a.test.ts": 'import { makeUser } from "../src/mocks/user.data.js"; new MockMailer();',
      "src/a.test.ts": 'import { MockPage } from "../web/mocks/page.mock.js";',
    });
    expect(result.names).toEqual(["makeUser"]);
    expect(result.problems).toEqual([expect.stringMatching(/warning.*is for the config in web to make/)]);
  });
});

describe("two types of one name", () => {
  test("are told apart by the import's path", () => {
    const result = demanded({ ...TWINS, "src/a.test.ts": 'import { MockStore } from "./memory/mocks/store.mock.js";' });
    expect(result).toMatchObject({ mocks: ["src/memory/mocks/store.mock.ts MockStore"], problems: [] });
  });

  describe("in one folder", () => {
    const JOBS = { "src/one.ts": ports("Job"), "src/two.ts": ports("Job") };
    const homes = ({ all }: ReturnType<typeof demanded>): string[] =>
      all.map(({ target }) => basename(target.place.file));

    test("each have a folder named after their file, for every kind and by any alias", () => {
      const result = demanded({
        ...JOBS,
        "src/a.test.ts": `import { MockJob } from "./mocks/one/job.mock.js"; import { makeJob } from "./mocks/two/job.data.js";`,
        "src/b.test.ts": 'import { MockJob } from "~/mocks/two/job.mock";',
      });
      expect(result).toMatchObject({
        mocks: [
          "src/mocks/one/job.mock.ts MockJob",
          "src/mocks/two/job.data.ts makeJob",
          "src/mocks/two/job.mock.ts MockJob",
        ],
        problems: [],
      });
      expect(homes(result)).toEqual(["one.ts", "two.ts", "two.ts"]);
    });

    test("have it when a command wants one that no file imports yet", () => {
      const isWanted = ({ name, target }) =>
        name === "MockMailer" || (name === "MockJob" && target.place.file.endsWith("two.ts"));
      expect(demanded(JOBS, ON_DEMAND, { isWanted }).mocks).toEqual([
        "src/mocks/mailer.mock.ts MockMailer",
        "src/mocks/two/job.mock.ts MockJob",
      ]);
    });

    test("have it under the config's `dir`", () => {
      const files = { ...JOBS, "src/a.test.ts": 'import { MockJob } from "../fakes/two/job.mock.js";' };
      expect(demanded(files, `dir: fakes\n${ON_DEMAND}`)).toMatchObject({
        mocks: ["fakes/two/job.mock.ts MockJob"],
        problems: [],
      });
    });

    test("are listed once", () => {
      const files = { ...JOBS, "src/a.test.ts": 'import { MockJob } from "./mocks/one/job.mock.js";' };
      const { exports, root } = demanded(files, ON_DEMAND, { listEverything: true });
      const all = exports.flatMap(({ mocks, onDemand = [] }) => [...mocks, ...onDemand]);
      const paths = all.filter(({ name }) => name === "MockJob").map(({ path }) => path);
      expect(paths).toEqual(["one", "two"].map((stem) => join(root, "src/mocks", stem, "job.mock.ts")));
    });

    test("leave the usual path to one that is listed", () => {
      const files = { ...JOBS, "src/a.test.ts": 'import { MockJob } from "./mocks/job.mock.js";' };
      const result = demanded(files, `${ON_DEMAND}  ./src/two.ts: { interfaces: [Job] }\n`);
      expect([homes(result), result.problems]).toEqual([["two.ts"], []]);
    });

    test("need a setting where their files have one name too", () => {
      const files = { ...TWINS, "src/a.test.ts": 'import { MockStore } from "../fakes/store.mock.js";' };
      expect(demanded(files, `dir: fakes\n${ON_DEMAND}`).problems).toEqual([
        expect.stringMatching(/error: .* another `dir`/s),
      ]);
    });
  });

  test("leave a file that does not parse the mock that it had", () => {
    const { all, problems } = demanded({
      "src/one.ts": ports("Job"),
      "src/two.ts": ports("Job"),
      "src/mocks/job.mock.ts": writeHeader("/src/mocks/job.mock.ts", ["/src/two.ts"], "/.mockery.yaml"),
      "src/a.test.ts": "new MockJob(",
    });
    expect([all.map(({ target }) => basename(target.place.file)), problems]).toEqual([["two.ts"], []]);
  });

  test("are no choice where only one can have it, or the other is a value", () => {
    const files = { "src/db/a.ts": "export interface Checkout { id: 1 }\nexport const mailer = { send() {} };" };
    const result = demanded({ ...files, "src/a.test.ts": "new CheckoutHarness(); new MockMailer();" });
    expect(result).toMatchObject({ names: ["CheckoutHarness", "MockMailer"], problems: [] });
  });
});

test.each([
  [
    "new MockStore();",
    /^1:5 warning: `MockStore` .* `Store` of src\/disk\/store.ts or `Store` of src\/memory\/store.ts.*"\.\/disk\/mocks\/store.mock.js".*"\.\/memory\//s,
  ],
  [
    'import { MockJob } from "./mocks/job.mock.js";',
    /^1:10 error: .* `Job` of src\/one.ts or `Job` of src\/two.ts.*"\.\/mocks\/one\/job.mock.js".*"\.\/mocks\/two\/job/s,
  ],
  ["new MockJob();", /^1:5 warning: .*"\.\/mocks\/one\/job.mock.js".*"\.\/mocks\/two\/job/s],
  ['import { MockColor } from "./mocks/color.mock.js";', /error: `MockColor` is not made, .* it is an enum/],
  ["new MockColor();", /warning: `MockColor` is not made, .* it is an enum/],
  [
    'import { MockMailer } from "./mocks/ports.mock.js";',
    /warning: .*Write `import \{ MockMailer \} from "\.\/mocks\/mailer/s,
  ],
  ['import { MockMailr } from "./mocks/mailr.mock.js";', /warning: No export gives .*Did you mean `MockMailer`/s],
  ['import { MockMailr } from "./mocks/mailer.mock.js";', /warning: .* no `MockMailr`.*Did you mean `MockMailer`/s],
  ['await import("./mocks/mailr.mock.js");', /warning: No export gives .*Did you mean `mailer.mock`/s],
  ["makeUser();", /warning: .* a file of yours is at src\/mocks\/user.data.ts/],
])("%s is told why it fails", (text, message) => {
  const own = { "src/one.ts": ports("Job"), "src/two.ts": ports("Job"), "src/mocks/user.data.ts": "export {};" };
  expect(demanded({ ...TWINS, ...own, "src/a.test.ts": text }).problems).toEqual([expect.stringMatching(message)]);
});

describe("settings", () => {
  test("`dir` is for every kind, while `mockname` and `filename` are for the package's template", () => {
    const config = `dir: fakes\nmockname: "Fake{{InterfaceName}}"\nfilename: "{{InterfaceName}}.ts"\n${ON_DEMAND}`;
    const { mocks } = demanded({ "src/a.test.ts": "FakeMailer; MockCheckout; makeUser; CheckoutHarness;" }, config);
    expect(mocks).toEqual([
      "fakes/Mailer.ts FakeMailer",
      "fakes/checkout.harness.ts CheckoutHarness",
      "fakes/user.data.ts makeUser",
    ]);
  });

  test("a listed type is made unasked, and its settings reach its other kinds", () => {
    const config = `on-demand: true\npackages:\n  ./src:\n    interfaces:\n      Checkout: { config: { mockname: Till, dir: tills } }\n`;
    const result = demanded({ "src/a.test.ts": "Till; MockCheckout; CheckoutHarness;" }, config);
    expect(result.mocks).toEqual(["tills/checkout.harness.ts CheckoutHarness", "tills/checkout.mock.ts Till"]);
    expect(result.imports).toHaveLength(2);
  });

  test("the most specific package decides, unless it only lists names", () => {
    const config = `on-demand: true
packages:
  ./src: { config: { recursive: true, dir: wide, exclude-interface-regex: ^Checkout$ } }
  ./src/disk: { config: { dir: narrow } }
  ./src/memory: { config: { on-demand: false } }
  ./src/ports.ts: { interfaces: [Mailer] }`;
    expect(demanded({ ...TWINS, "src/a.test.ts": "MockStore; makeUser; MockCheckout;" }, config)).toMatchObject({
      mocks: ["narrow/store.mock.ts MockStore", "src/mocks/mailer.mock.ts MockMailer", "wide/user.data.ts makeUser"],
      problems: [],
    });
  });

  test("`generate: false` takes a type off offer, and a directive's settings reach its other kinds", () => {
    const files = {
      "src/more.ts": `//mockery:generate: false\n${ports("Clock")}//mockery:dir: jobs\nexport class Job { run() {} }`,
      "src/a.test.ts": "MockClock; JobHarness;",
    };
    expect(demanded(files).mocks).toEqual(["jobs/job.harness.ts JobHarness"]);
  });

  test("an installed package may be on demand, and takes no name from the project", () => {
    const files = {
      "node_modules/kit/package.json": '{ "types": "index.d.ts" }',
      "node_modules/kit/index.d.ts": ports("Client", "Pool", "Mailer"),
      "src/a.test.ts": "new MockClient(); new MockMailer();",
    };
    const { mocks } = demanded(files, `${ON_DEMAND}  kit:\n`);
    expect(mocks).toEqual(["src/mocks/kit/client.mock.ts MockClient", "src/mocks/mailer.mock.ts MockMailer"]);
  });

  test("a name that suits no export is an error, though nothing asks", () => {
    const { problems } = demanded({}, `mockname: "a-{{InterfaceName}}"\n${ON_DEMAND}`);
    expect(problems[0]).toMatch(/error: `mockname` .* is not an identifier/);
  });
});

test("`only` takes what a file asks for", () => {
  const files = { "src/a.test.ts": "new MockMailer();", "src/b.test.ts": "makeUser();" };
  const result = demanded(files, ON_DEMAND, { only: ["src/b.test.ts"] });
  expect(result).toMatchObject({ names: ["makeUser"], problems: [], imports: [expect.stringContaining("makeUser")] });
});

test("the list has what each export could be asked for", () => {
  const { exports } = demanded({ "src/a.test.ts": "new MockCheckout();" }, ON_DEMAND, { listEverything: true });
  const names = (items: { name: string }[] = []): string[] => items.map(({ name }) => name);
  const rows = Object.fromEntries(exports.map((row) => [row.name, [names(row.mocks), names(row.onDemand)]]));
  expect(rows).toMatchObject({
    Checkout: [["MockCheckout"], ["makeCheckout", "CheckoutHarness"]],
    Color: [[], ["makeColor"]],
  });
});
