import { port } from "./ports.js";
import { type Files, Project } from "./project.js";
import type { Toolchain } from "./toolchains.js";

export const ALL = "prune: true\npackages:\n  ./src:\n    config: { all: true }\n";
export const MISSPELT = "packages: { ./src: { interfaces: [Mailr] } }\n";
export const STACK_FRAME = /^\s+(at|❯) .*:\d+:\d+/m;

/** A test that calls `method` on the mock of `type`. It takes the runner's `test` from the globals. */
export function using(type: string, method: string, title = method): string {
  return `import { Mock${type} } from "./mocks/${type.toLowerCase()}.mock";
test("${title}", () => {
  const mock = new Mock${type}();
  mock.EXPECT().${method}("a");
  mock.${method}("a");
});
`;
}

/** A package with the interface `Mailer` and a test of its mock, which does not exist yet. */
export function mailerPackage(runner: string, folder = "."): Files {
  const compilerOptions = { strict: true, module: "esnext", moduleResolution: "bundler", lib: ["es2022"], types: [] };
  return {
    [`${folder}/tsconfig.json`]: { compilerOptions },
    [`${folder}/.mockery.yaml`]: `runner: ${runner}\n${ALL}`,
    [`${folder}/src/mailer.ts`]: port("Mailer", "send"),
    [`${folder}/src/use.test.ts`]: using("Mailer", "send"),
  };
}

export function projectOf(toolchain: Toolchain, ...files: Files[]): Promise<Project> {
  return Project.create(Object.assign({ "package.json": { private: true } }, ...files), toolchain);
}
