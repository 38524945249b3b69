import { relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished } from "vitest";
import { apply, intendedChanges } from "../../run/apply.js";
import { check, generate } from "../../run/commands.js";
import { compareWithDisk } from "../../run/compare.js";
import { Session } from "../../run/session.js";
import type { ConfigStatus } from "../../run/status.js";
import { projectWith } from "../../run/testing/project.js";
import { Cache } from "../cache.js";
import { TICK } from "../stamp.js";

export const methods = (name: string, ...names: string[]): string =>
  `export interface ${name} { ${names.map((each) => `${each}(): void`).join("; ")} }\n`;

export const importing = (names: string, from: string): string => `import type { ${names} } from "${from}";\n`;

export const WORKSPACE_CONFIG = `runner: none
dir: mocks
filename: "{{InterfaceName}}.ts"
packages:
  ./src:
    config: { all: true, recursive: true }
    interfaces:
      Clock: { config: { template: ./names.hbs } }
`;

export const ON_DEMAND_CONFIG = `runner: none
prune: true
dir: mocks
filename: "{{InterfaceName}}.ts"
packages:
  ./src:
    config: { on-demand: true, recursive: true }
`;

/**
 * An app with three mocks. `Repo` is built on two files of its own and an installed package, `Mailer` on a workspace's
 * package, and `Clock` has a template of its own. Nothing that is mocked imports `sum.ts` or its test.
 */
export function workspace(files: Record<string, string> = {}, { keepsCompiler = false } = {}) {
  const project = projectWith({
    "package.json": '{ "name": "app", "type": "module", "dependencies": { "driver": "*", "kit": "*" } }',
    "tsconfig.json": JSON.stringify({
      extends: "bases",
      compilerOptions: { paths: { "@lib/*": ["./override/*", "./lib/*"] } },
      include: ["src", "types"],
    }),
    "node_modules/bases/package.json": '{ "tsconfig": "./deep/base.json" }',
    "node_modules/bases/deep/base.json":
      '{ "compilerOptions": { "strict": true, "module": "preserve", "lib": ["es5"], "types": [] } }',
    ".mockery.yaml": WORKSPACE_CONFIG,
    "names.hbs": "export {};\n",
    "lib/base/index.ts": methods("Base", "open"),
    "lib/extra.ts": methods("Extra", "more"),
    "node_modules/driver/package.json": '{ "name": "driver", "types": "index.d.ts" }',
    "node_modules/driver/index.d.ts": `import ".client/default";\n${methods("Driver", "connect")}`,
    "kit/package.json": '{ "name": "kit", "exports": { ".": "./index.ts", "./*": "./dist/deep/*.d.ts" } }',
    "kit/index.ts": 'export type * from "./sender.js";\n',
    "kit/sender.ts": `export interface Letter { text: string }\nexport interface Sender { send(letter: Letter): void }\n`,
    "src/repo.ts": [
      importing("Driver", "driver"),
      importing("Base", "@lib/base"),
      importing("Extra", "@lib/extra"),
      "export interface Repo extends Base, Extra, Driver { find(id: Id): void }\n",
    ].join(""),
    "src/mailer.ts": `import "kit/plugin";\nimport "kit";\n${importing("Sender", "../kit/sender.js")}export interface Mailer extends Sender {}\n`,
    "src/clock.ts": methods("Clock", "now"),
    "src/sum.ts": "export const sum = 1;\n",
    "src/a.test.ts": 'import { sum } from "./sum.js";\nsum + 1;\n',
    "types/globals.d.ts": "type Id = string;\n",
    ...files,
  });
  project.link("node_modules/kit", "../kit");

  const session = new Session(project.request);
  onTestFinished(() => session.close());
  const options = { cache: new Cache({ isWatched: true }), mayPrint: true };
  const asInWatch = async () => apply(await compareWithDisk(session, options), project.root);

  let last: ConfigStatus[] = [];

  /** Runs `generate`, and gives the mocks that it made again. Undefined if it started no compiler. */
  async function regenerated(): Promise<string[] | undefined> {
    // A file that is as new as the run is read again by the next.
    await sleep(TICK + 4);
    const { results, statuses } = await (keepsCompiler ? asInWatch() : generate(project.request, false));
    last = statuses;
    return results[0]?.files.map(({ path }) => relative(project.path("mocks"), path).replace(/\.ts$/, ""));
  }

  /** Shows that a run with no cache would write and prune nothing, and give the same imports to add. */
  async function expectCurrent(context?: string): Promise<void> {
    const { statuses, problems } = await check(project.request);
    const errors = problems.filter(({ severity }) => severity === "error");
    const changes = statuses.flatMap(intendedChanges);
    expect([...errors, ...changes.map(({ path }) => path)], context).toEqual([]);
    const imports = (each: readonly ConfigStatus[]) =>
      each.flatMap(({ missingImports }) => missingImports.map(({ file, name }) => [file, name]));
    expect(imports(last), context).toEqual(imports(statuses));
  }

  const append = (path: string, text: string) => project.write({ [path]: project.read(path) + text });
  const replace = (path: string, old: string | RegExp, text: string | ((old: string) => string)) =>
    project.write({ [path]: project.read(path).replace(old, text as string) });
  return { ...project, regenerated, expectCurrent, append, replace };
}

export type Workspace = ReturnType<typeof workspace>;
