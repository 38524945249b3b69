import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { type Files, Project } from "./support/project.js";

const TEMPLATES = ["expect", "func", "spy", "interface"];

const GRIT = '`debugger` as $it where { register_diagnostic(span = $it, message = "No") }';

function create(formatter: string, files: Files, toolchain?: "jest"): Promise<Project> {
  const configs = TEMPLATES.map((template) => ({ template, filename: `${template}.ts` }));
  return Project.create(
    {
      "package.json": { type: "module" },
      "src/ports.ts": readFileSync(new URL("styles/ports.ts", import.meta.url)),
      ".mockery.yaml": {
        formatter,
        runner: "vitest",
        dir: "src/new/mocks",
        packages: { "./src/ports.ts": { interfaces: { UserRepository: { configs } } } },
      },
      ...files,
    },
    toolchain,
  );
}

const listing = (project: Project) => readdirSync(project.root, { recursive: true }).sort();

test.concurrent.each([
  {
    formatter: "prettier",
    config: ".prettierrc",
    check: ["--check", "src/new"],
    files: {
      ".editorconfig": "[*]\nindent_style = tab\n",
      ".prettierrc": { semi: false, overrides: [{ files: "src/new/**", options: { singleQuote: true } }] },
    },
  },
  {
    formatter: "biome",
    config: "base.json",
    check: ["check", "--linter-enabled=false", "src/new"],
    files: {
      "base.json": { javascript: { formatter: { semicolons: "asNeeded" } } },
      ...Object.fromEntries(["a", "[b]", "c"].map((name) => [`${name}.grit`, GRIT])),
      "biome.jsonc": `{
        "extends": [/* "./gone.json"] */ "./base.json"],
        "plugins": [{ "includes": ["src/**"], "path": "./a.grit" }, "./[b].grit"],
        "overrides": [
          { "includes": ["src/new/**"], "plugins": ["./c.grit"], "javascript": { "formatter": { "quoteStyle": "single" } } },
        ],
      }`,
    },
  },
])("$formatter follows the project's config, and its own check passes", async ({ formatter, config, check, files }) => {
  const project = await create(formatter, files);
  const before = listing(project);
  expect(await project.mocker("generate", "--dry-run")).toMatchObject({ status: 0 });
  expect(listing(project)).toEqual(before);

  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(project.read("src/new/mocks/func.ts")).toMatch(/from '\.\.\/\.\.\/ports\.js'\n.*\n\t/s);
  expect(await project.exec(formatter, check)).toMatchObject({ status: 0 });

  // The cache must see the formatter's config.
  expect(await project.write({ [config]: {} }).mocker("generate")).toMatchObject({ status: 0 });
  expect(project.read("src/new/mocks/func.ts")).toMatch(/ports\.js["'];\n/);

  const broken = await project.write({ [config]: "{ [" }).mocker("generate");
  expect(broken).toMatchObject({ status: 2, stderr: expect.stringContaining(`The formatter ${formatter} failed`) });
});

test.concurrent("what .prettierignore names is left as it was rendered", async () => {
  const project = await create("prettier", { ".prettierrc": { semi: false }, ".prettierignore": "src/**/spy.ts\n" });
  const hasSemicolons = (): boolean[] =>
    ["func", "spy"].map((name) => /;$/m.test(project.read(`src/new/mocks/${name}.ts`)));
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  expect(hasSemicolons()).toEqual([false, true]);

  expect(await project.write({ "src/new/.prettierignore": "func.ts\n" }).mocker("generate")).toMatchObject({
    status: 0,
  });
  expect(hasSemicolons()).toEqual([true, false]);
});

test.concurrent.each([{ insertPragma: true }, { requirePragma: true }, { insertPragma: true, requirePragma: true }])(
  "with Prettier's %j, the mocks are formatted and stay mocker's own",
  async (pragmas) => {
    const project = await create("prettier", { ".prettierrc": { ...pragmas, semi: false } });
    expect(await project.mocker("generate")).toMatchObject({ status: 0 });
    expect(project.read("src/new/mocks/func.ts")).not.toMatch(/;$/m);
    expect(await project.exec("prettier", ["--check", "src/new"])).toMatchObject({ status: 0 });

    const moved = await project.mocker("generate", "--mockname=Fake{{InterfaceName}}");
    expect(moved).toMatchObject({ status: 0, stdout: expect.stringContaining("4 updated") });
  },
);

test.concurrent("Prettier's own check passes where its first pass is not stable", async () => {
  const code = `export const f = jest.fn().mockReturnValue({ ${"a".repeat(45)}: 1, ${"b".repeat(30)}: 2 });\n`;
  const project = await create("prettier", { "own.hbs": code, "once.ts": code });
  await project.exec("prettier", ["--write", "once.ts"]);
  expect(await project.exec("prettier", ["--check", "once.ts"])).toMatchObject({ status: 1 });

  const flags = ["--template=./own.hbs", "--formatter=prettier"];
  expect(await project.mocker("generate", "./src/ports.ts", "UserRepository", ...flags)).toMatchObject({ status: 0 });
  expect(await project.exec("prettier", ["--check", "src/mocks"])).toMatchObject({ status: 0 });
});

test.concurrent("a plugin that writes above the header is refused, since the file would not be mocker's", async () => {
  const plugin = `import { parsers as own } from "prettier/plugins/typescript";
    const preprocess = (text) => (text.startsWith("// Acme") ? text : "// Acme\\n" + text);
    export const parsers = { typescript: { ...own.typescript, preprocess } };`;
  const project = await create("prettier", { "licence.js": plugin });
  project.write({ ".prettierrc": { plugins: [project.path("licence.js")] } });
  const { status, stderr } = await project.mocker("generate");
  expect(stderr).toContain("moves or changes the header");
  expect([status, project.has("src/new")]).toEqual([2, false]);
});

test.concurrent("with no setting, the formatter is the one that the project uses, and the cache sees that change", async () => {
  const project = await create("auto", {});
  const mockAfter = async (files: Files): Promise<string> => {
    expect(await project.write(files).mocker("generate")).toMatchObject({ status: 0, stderr: "" });
    return project.read("src/new/mocks/func.ts");
  };
  // Both are installed, but for another package.
  const plain = await mockAfter({});
  expect(await project.mocker("check", "--formatter=none")).toMatchObject({ status: 0 });
  expect(await mockAfter({ "biome.json": { formatter: { enabled: false } } })).toBe(plain);
  expect(await mockAfter({ "biome.json": {} })).toMatch(/^\t/m);

  const scripts = { docs: "prettier --use-tabs -w 'docs/*.md'", format: "prettier --no-semi --print-width=60 -w ." };
  expect(await mockAfter({ "package.json": { type: "module", scripts } })).not.toMatch(/;$|^\t/m);
  const flags = ["--no-semi", "--print-width=60", "--check", "src/new"];
  expect(await project.exec("prettier", flags)).toMatchObject({ status: 0 });
  expect(await project.exec("biome", ["format", "src/new"])).toMatchObject({ status: 0 });
  expect(await mockAfter({ ".prettierignore": "*.ts\n" })).toMatch(/^\t/m);

  const broken = await project.write({ "biome.json": "{ [" }).mocker("generate");
  expect(broken).toMatchObject({ status: 0, stderr: expect.stringContaining("warning: The formatter biome failed") });
  expect(project.read("src/new/mocks/func.ts")).toBe(plain);
});

test.concurrent("a formatter that is not installed says how to install it", async () => {
  const project = await create("biome", {}, "jest");
  const { status, stderr } = await project.mocker("generate");
  expect(stderr).toMatch(/\.mockery\.yaml:2:.*npm install --save-dev @biomejs\/biome/s);
  expect([status, project.has("src/new")]).toEqual([2, false]);
});
