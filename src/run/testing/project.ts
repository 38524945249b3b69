import { existsSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { relative } from "node:path";
import type { Problem } from "../../shared/problems.js";
import { scratch } from "../../testing/folder.js";
import { generate } from "../commands.js";
import type { RunRequest } from "../request.js";

export const ALL = "packages: { ./src: { config: { all: true, recursive: true } } }\n";

export function port(name: string): string {
  return `export interface ${name} { run(): void }\n`;
}

/** A project with the interface `Mailer` and a config that takes all, with `files` laid over it. */
export function projectWith(files: Parameters<typeof scratch>[0] = {}) {
  const disk = scratch({
    "package.json": '{ "name": "app", "type": "module", "scripts": { "test": "vitest" } }',
    "tsconfig.json": '{ "compilerOptions": { "strict": true, "module": "nodenext", "lib": ["es5"], "types": [] } }',
    ".mockery.yaml": ALL,
    "src/mailer.ts": port("Mailer"),
    ...files,
  });
  const request: RunRequest = { cwd: disk.root, env: {}, configs: [], search: true, settings: {}, names: [], only: [] };
  const show = ({ place, severity, message }: Problem) =>
    `${place ? `${relative(disk.root, place.file)}:${place.line}:${place.column} ` : ""}${severity}: ${message}`;
  return {
    ...disk,
    request,
    show,
    has: (path: string) => existsSync(disk.path(path)),
    read: (path: string) => readFileSync(disk.path(path), "utf8"),
    remove: (path: string) => rmSync(disk.path(path), { recursive: true }),
    link: (path: string, target: string) => symlinkSync(target, disk.path(path)),
    /** Runs `mocker generate` with these settings as flags, and gives its problems. */
    async generate(settings: RunRequest["settings"] = {}, more: Partial<RunRequest> = {}): Promise<string[]> {
      return (await generate({ ...request, settings, ...more }, false)).problems.map(show);
    },
  };
}
