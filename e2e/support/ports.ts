import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { type Files, Project } from "./project.js";
import { cleanEnvironment } from "./run.js";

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

/** An installed command that runs while the test acts on it, and is killed when the test ends. */
export class RunningCommand {
  output = "";
  readonly process: ChildProcess;
  readonly ended: Promise<{ status: number | null; signal: string | null }>;

  constructor(project: Project, command: string, args: string[]) {
    this.process = spawn(join(project.modules, ".bin", command), args, { cwd: project.root, env: cleanEnvironment() });
    for (const stream of [this.process.stdout, this.process.stderr]) {
      stream?.setEncoding("utf8").on("data", (chunk) => {
        this.output += chunk;
      });
    }
    this.ended = once(this.process, "close").then(([status, signal]) => ({ status, signal }));
    onTestFinished(() => void this.process.kill("SIGKILL"));
  }
}

export class Running extends RunningCommand {
  constructor(project: Project, ...args: string[]) {
    super(project, "mocker", args);
  }

  /** The id of its compiler's process, once it has one. */
  async compiler(): Promise<number> {
    const find = () => processes().find(({ parent }) => parent === this.process.pid)?.id;
    await eventually(find).toBeDefined();
    return find() as number;
  }
}

export function eventually<T>(read: () => T) {
  return expect.poll(read, { timeout: 60_000, interval: 10 });
}

/** The processes that are alive, which a zombie is not. */
export function processes(): { id: number; parent: number; command: string }[] {
  const lines = spawnSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" }).stdout.trim().split("\n");
  const rows = lines.map((line) => line.trim().split(/\s+/)).filter(([, , state]) => !state?.startsWith("Z"));
  return rows.map(([id, parent, , ...words]) => ({ id: Number(id), parent: Number(parent), command: words.join(" ") }));
}
