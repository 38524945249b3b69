import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { type Files, Project } from "./support/project.js";
import type { Toolchain } from "./support/toolchains.js";

const STRICTEST = { strict: true, exactOptionalPropertyTypes: true, noUnusedLocals: true, noEmit: true };

function fixtures(...names: string[]): Files {
  return Object.fromEntries(
    names.map((name) => [name, readFileSync(join(import.meta.dirname, "library-types", name))]),
  );
}

/** One for each line of the fixture that ends in a comment. */
function expectedErrors(name: string): unknown[] {
  return String(fixtures(name)[name])
    .split("\n")
    .flatMap((line, index) => {
      const text = /; \/\/ (.+)/.exec(line)?.[1];
      return text ? [expect.stringMatching(new RegExp(`^${name}\\(${index + 1},.*${text}`, "s"))] : [];
    });
}

async function generated(files: Files, packages: object, toolchain: Toolchain): Promise<Project> {
  const config = { runner: "vitest", dir: "mocks", filename: "all.mock.ts", packages };
  const project = await Project.create({ ...files, ".mockery.yaml": config }, toolchain);
  expect(await project.mocker("generate")).toMatchObject({ status: 0 });
  return project;
}

test.for([
  ["5.4", "oldest", "commonjs"],
  ["5.9", "jest", "module"],
  ["7", "jest", "commonjs"],
] as const)(
  "on TypeScript %s, each right use compiles, each misuse is an error, and the commonest name their cause",
  async ([version, toolchain, type]) => {
    const files = {
      ...fixtures("ports.ts", "uses.ts", "mistakes.ts"),
      "entries.ts": 'export * as jest from "mocker-ts/jest";\nexport * as node from "mocker-ts/node";\n',
      "package.json": { type },
      "tsconfig.json": { compilerOptions: { ...STRICTEST, module: "nodenext", lib: ["es2015"], types: [] } },
    };
    const packages = { "./ports.ts": { config: { all: true, kinds: ["interface", "type", "class"] } } };
    const project = await generated(files, packages, toolchain);
    const { output } = await (version === "7" ? project.nativeTsc() : project.exec("tsc"));
    expect(output.trim().split(/\n(?=\S)/)).toEqual(expectedErrors("mistakes.ts"));
    expect(output).not.toMatch(/\bnever\b|overload/);
  },
);

test("instanceOf drives inference in a generic method", async () => {
  const files = {
    ...fixtures("s3.ts"),
    "package.json": { type: "module" },
    "tsconfig.json": {
      compilerOptions: { strict: true, noEmit: true, module: "nodenext", skipLibCheck: true, types: ["node"] },
    },
  };
  const packages = { "@aws-sdk/client-s3": { interfaces: { S3Client: { config: { members: ["send"] } } } } };
  const project = await generated(files, packages, "vitest");
  expect(await project.exec("tsc")).toMatchObject({ output: "", status: 0 });
});
