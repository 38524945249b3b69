import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Outcome, run } from "./run.js";
import { installed, type Toolchain } from "./toolchains.js";

const NATIVE_TSC = join(import.meta.dirname, "../../node_modules/typescript/bin/tsc");

/** Text or bytes as they are; anything else as JSON. */
export type Files = Record<string, string | Uint8Array | object>;

/** A user's project in a scratch folder, with the packed mocker installed above it. */
export class Project {
  private constructor(
    readonly root: string,
    readonly modules: string,
  ) {}

  static async create(files: Files = {}, toolchain: Toolchain = "vitest"): Promise<Project> {
    const home = await installed(toolchain);
    return new Project(mkdtempSync(join(home, "project-")), join(home, "node_modules")).write(files);
  }

  /** A project with no `node_modules` above it, which installs its own packages. It can still run the toolchain's commands. */
  static async alone(files: Files, toolchain: Toolchain): Promise<Project> {
    const home = await installed(toolchain);
    return new Project(mkdtempSync(join(dirname(home), "alone-")), join(home, "node_modules")).write(files);
  }

  static async copyOf(folder: string, toolchain?: Toolchain): Promise<Project> {
    const project = await Project.create({}, toolchain);
    cpSync(folder, project.root, { recursive: true });
    return project;
  }

  write(files: Files): this {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(this.path(path)), { recursive: true });
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(this.path(path), isRaw ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  path(relative: string): string {
    return join(this.root, relative);
  }

  read(relative: string): string {
    return readFileSync(this.path(relative), "utf8");
  }

  has(relative: string): boolean {
    return existsSync(this.path(relative));
  }

  /** Runs an installed command, as `npx` would. */
  exec(command: string, args: string[] = [], env?: NodeJS.ProcessEnv): Promise<Outcome> {
    return run(join(this.modules, ".bin", command), args, this.root, env);
  }

  /** Runs TypeScript 7's `tsc`, which is the checkout's own. `exec("tsc")` runs the toolchain's. */
  nativeTsc(...args: string[]): Promise<Outcome> {
    return run(process.execPath, [NATIVE_TSC, ...args], this.root);
  }

  mocker(...args: string[]): Promise<Outcome> {
    return this.exec("mocker", args);
  }
}
