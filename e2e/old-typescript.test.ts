import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectSuccess } from "./support/case.js";
import { everyStyle } from "./support/every-style.js";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";

/** Prints the errors in the project and in mocker. `tsc` would stop at the syntax errors in the runners' own types. */
const CHECK = `const ts = require("typescript-4.7");
const options = { strict: true, target: ts.ScriptTarget.ES2020, lib: ["lib.es2020.d.ts"], module: ts.ModuleKind.CommonJS, types: [] };
const program = ts.createProgram(ts.sys.readDirectory("src"), options);
const files = program.getSourceFiles().filter(({ fileName }) => !/node_modules.(?!mocker-ts)/.test(fileName));
const errors = files.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]);
const show = ({ file, messageText }) => file.fileName + ": " + ts.flattenDiagnosticMessageText(messageText, " ");
console.log(JSON.stringify({ version: ts.versionMajorMinor, errors: errors.map(show) }));
`;

const USES = `import { arg, partial } from "mocker-ts";
import { portsModule } from "./mocks/Ports.module";
import { MockTidy } from "./mocks/Tidy.expect";
import { makeTidyRow } from "./mocks/TidyRow.data";
import type { TidyRow } from "./ports";

new MockTidy().EXPECT().send(arg.anyOf("a", "b")).returns(true);
portsModule.LIMIT = 2;
export const rows: TidyRow[] = [partial({ id: "1" }), arg.like({ id: "1" }), makeTidyRow({ id: "1" })];
// @ts-expect-error
new MockTidy().EXPECT().send(arg.anyOf(1));
// @ts-expect-error
makeTidyRow.with((n) => ({ id: n }));
// @ts-expect-error
export const wrong: TidyRow = partial({ id: 1 });
`;

test("every entry and every style compiles on TypeScript 4.7, where a misuse is still an error", async () => {
  const project = await Project.create({ ...everyStyle("jest"), "package.json": {}, "check.cjs": CHECK }, "oldest");
  const { exports } = JSON.parse(readFileSync(join(project.modules, "mocker-ts/package.json"), "utf8"));
  const entries = Object.keys(exports).filter((entry) => !entry.endsWith(".json"));
  const imports = entries.map((entry, index) => `export * as e${index} from "mocker-ts${entry.slice(1)}";`);
  expect(await project.mocker("generate")).toMatchObject({ status: 0, stderr: "" });

  project.write({ "src/entries.ts": imports.join("\n"), "src/uses.ts": USES });
  const checked = await run(process.execPath, ["check.cjs"], project.root);
  expectSuccess(checked);
  expect(JSON.parse(checked.stdout)).toEqual({ version: "4.7", errors: [] });
});

test.each([
  ["3.9.10", true],
  ["4.6.4", true],
  ["4.7.4", false],
])("with TypeScript %s, whether there is a warning is %s", async (version, isTooOld) => {
  const project = await Project.create({ ...everyStyle("none"), "node_modules/typescript/package.json": { version } });
  const { status, stderr } = await project.mocker("generate", "./src/ports.ts", "Tidy", "--runner=none");
  expect(status).toBe(0);
  expect(stderr.includes(`has TypeScript ${version}, and mocks need 4.7 or later`)).toBe(isTooOld);
});

test("packages' declarations are those for the project's TypeScript, by `typesVersions` and by `exports`", async () => {
  const project = await Project.create(
    {
      "package.json": { type: "module" },
      "tsconfig.json": {
        compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: ["node"], skipLibCheck: true },
      },
      "node_modules/driver/package.json": {
        exports: { "types@<5.0": "./oldest.d.ts", "types@<=5.6": "./old.d.ts", types: "./new.d.ts" },
      },
      ...Object.fromEntries(
        ["oldest", "old", "new"].map((age) => [
          `node_modules/driver/${age}.d.ts`,
          `export interface Driver { ${age}Way(): void }`,
        ]),
      ),
      "src/ports.ts": `import type { Driver } from "driver";
export interface Frame extends Buffer { seal(): void }
export interface Pool extends Driver {}
`,
    },
    "oldest",
  );
  expect(await project.mocker("generate", "./src", "--runner=none")).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("src/mocks/pool.mock.ts")).toContain("oldWay(");
  expectSuccess(await run(process.execPath, [join(project.modules, "typescript/bin/tsc"), "--noEmit"], project.root));
});
