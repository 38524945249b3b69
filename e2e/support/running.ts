import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import type { Project } from "./project.js";
import { cleanEnvironment } from "./run.js";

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

export class RunningMocker extends RunningCommand {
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
