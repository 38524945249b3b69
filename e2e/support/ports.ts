import { type Files, Project } from "./project.js";

export const CONFIG = "runner: none\npackages:\n  ./src:\n    config: { all: true, recursive: true }\n";

export const REPO_MOCK = "src/mocks/repo.mock.ts";
export const CLOCK_MOCK = "src/mocks/clock.mock.ts";

export function port(name: string, ...methods: string[]): string {
  return `export interface ${name} {\n${methods.map((method) => `  ${method}(id: string): void;\n`).join("")}}\n`;
}

/** `amount` more interfaces, each in a file of its own. */
export function manyPorts(amount: number, method = "run"): Files {
  return Object.fromEntries(Array.from({ length: amount }, (_, n) => [`src/port${n}.ts`, port(`Port${n}`, method)]));
}

/** A project with the interfaces `Repo` and `Clock`, and a config that takes all that it has. */
export function portsProject(files: Files = {}): Promise<Project> {
  return Project.create({
    "package.json": { type: "module" },
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "nodenext", lib: ["es2022"], types: [] },
      include: ["src"],
    },
    ".mockery.yaml": CONFIG,
    "src/repo.ts": port("Repo", "find"),
    "src/clock.ts": port("Clock", "now"),
    ...files,
  });
}
