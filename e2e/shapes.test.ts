import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { Project } from "./support/project.js";
import { run } from "./support/run.js";
import { strictest } from "./support/strictest.js";

const SHAPES = fileURLToPath(new URL("shapes", import.meta.url));
const MOCK_TEMPLATES = ["expect", "func", "spy"];

const shapes = readdirSync(SHAPES).map((shape) => ({ shape, targets: targetsOf(shape) }));

function targetsOf(shape: string) {
  const text = readFileSync(join(SHAPES, shape, "index.ts"), "utf8");
  const declarations = text.matchAll(
    /^export (default )?(?:declare |abstract )?(?:interface|class|type) (?:\{ )?(\w+)(.*)/gm,
  );
  const targets = [...declarations].map(([, isDefault, name, rest]) => {
    // Only a type of its own shows whether a mock passes a parameter on, but `any` meets every constraint.
    const parameters = /^<(.*?)>/.exec(rest)?.[1].split(",");
    const typeArguments = parameters?.map((each, i) => (each.includes(" extends ") ? "any" : `{ argument: ${i} }`));
    return { name, exported: isDefault ? "default" : name, args: typeArguments ? `<${typeArguments.join(", ")}>` : "" };
  });
  return [...new Map(targets.map((target) => [target.name, target])).values()];
}

/** Assigns each mock to its type, and each type to its interface. */
function probe({ targets }: (typeof shapes)[number]): string {
  const lines = targets.flatMap(({ name, exported, args }) => [
    ...MOCK_TEMPLATES.flatMap((template) => [
      `import { Mock${name} as ${template}${name} } from "./generated/${template}.js";`,
      `export const ${template}_${name}: source.${exported}${args} = new ${template}${name}${args}();`,
    ]),
    `import type { ${name}Api } from "./generated/interface.js";`,
    `export const narrow${name} = (real: source.${exported}${args}): ${name}Api${args} => real;`,
  ]);
  return ['import type * as source from "./index.js";', ...lines].join("\n");
}

let project: Project;

beforeAll(async () => {
  const configs = [...MOCK_TEMPLATES, "interface"].map((template) => ({ template }));
  const packages = shapes.map(({ shape, targets }) => [
    `./${shape}/index.ts`,
    { interfaces: Object.fromEntries(targets.map(({ exported }) => [exported, { configs }])) },
  ]);
  project = (await Project.copyOf(SHAPES)).write({
    "package.json": { type: "module" },
    "tsconfig.json": {
      compilerOptions: {
        ...{ strict: true, exactOptionalPropertyTypes: true, skipLibCheck: true },
        ...{ module: "nodenext", target: "es2022", lib: ["esnext", "dom"], types: ["node"] },
      },
    },
    ".mockery.yaml": {
      runner: "node",
      dir: "{{InterfaceDir}}/generated",
      filename: "{{Template}}.ts",
      packages: Object.fromEntries(packages),
    },
  });
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  project.write(Object.fromEntries(shapes.map((each) => [`${each.shape}/probe.ts`, probe(each)])));
  // A compiler that stops early reports nothing, which this mistake gives away.
  project.write({ "planted.ts": "export const wrong: string = 0;" });
});

test.concurrent.each(["5.4", "5.9", "7"])(
  "every template compiles on every shape with TypeScript %s",
  async (version) => {
    const copy = await Project.create({}, version === "5.4" ? "oldest" : "vitest");
    cpSync(project.root, copy.root, { recursive: true });
    const compilerOptions = { ...strictest(version === "5.4"), emitDeclarationOnly: true, outDir: "out" };
    copy.write({ "strictest.json": { extends: "./tsconfig.json", compilerOptions } });

    const args = ["-p", "strictest.json"];
    const { output } = await (version === "7" ? copy.nativeTsc(...args) : copy.exec("tsc", args));
    // The shapes themselves break some of the flags.
    const errors = output.split("\n").filter((line) => /^(\S*(generated\/|probe\.ts|planted\.ts)|error)/.test(line));
    expect(errors).toEqual([expect.stringMatching(/^planted\.ts/)]);
  },
);

test.concurrent("every mock can be made, and each of its methods answers", async () => {
  const entries = shapes.flatMap(({ shape, targets }) =>
    targets.map(({ name }) => {
      const mocks = MOCK_TEMPLATES.map((template) => `${template}: shape.${template}_${name}`);
      return `await import("./${shape}/probe.ts").then((shape) => exercise("${shape} ${name}", { ${mocks} }));`;
    }),
  );
  const exercise = fileURLToPath(new URL("support/exercise.ts", import.meta.url));
  await build({
    stdin: {
      contents: `import { exercise } from ${JSON.stringify(exercise)};\n${entries.join("\n")}`,
      resolveDir: project.root,
    },
    outfile: project.path("exercise.js"),
    ...{ bundle: true, packages: "external", format: "esm", platform: "node", target: "es2022", logLevel: "error" },
  });
  const { status, stdout, stderr } = await run("node", ["exercise.js"], project.root);
  expect([status, stderr]).toEqual([0, ""]);
  const counts = [...stdout.matchAll(/^answered (\d+)$/gm)].map(([, count]) => Number(count));
  expect(counts).toHaveLength(entries.length);
  expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThan(250);
});
