import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { inject } from "vitest";
import { mustRun } from "./run.js";

/** What a user might have installed beside mocker. Each costs one install a run, so cases share them. */
export const TOOLCHAINS = {
  vitest: {
    vitest: "4.1",
    typescript: "5.9",
    "@types/node": "20.19",
    prettier: "3",
    "@biomejs/biome": "2.6",
    eslint: "9",
    "typescript-eslint": "8",
    "@vitest/coverage-v8": "4.1",
    "@vitest/coverage-istanbul": "4.1",
    "@slack/web-api": "8.8.0",
    "@aws-sdk/client-s3": "3.1194.0",
    ioredis: "6.2.0",
    pnpm: "10",
    "vitest-mock-extended": "6.0.1",
    "@golevelup/ts-vitest": "4.0.0",
    // Angular 22 needs Node 22.
    "@angular/common": "21",
    "@angular/compiler": "21",
    "@angular/core": "21",
    "@angular/platform-browser": "21",
    "@angular/router": "21",
    rxjs: "7",
    "happy-dom": "20",
  },
  jest: {
    jest: "30",
    "@jest/globals": "30",
    "jest-environment-jsdom": "30",
    "ts-jest": "29",
    // NestJS 12 is ES modules only, which Jest cannot `require` on Node 20.
    "@nestjs/common": "11",
    "@nestjs/core": "11",
    "@nestjs/testing": "11",
    "reflect-metadata": "0.2",
    rxjs: "7",
    "jest-mock-extended": "4.0.2",
    "@golevelup/ts-jest": "3.0.0",
    "ts-mockito": "2.6.1",
    typescript: "5.9",
    "@types/node": "20.19",
    esbuild: "0.28",
  },
  clients: {
    vitest: "4.1",
    typescript: "5.9",
    "@types/node": "20.19",
    "@types/express": "5.0.6",
    kysely: "0.28.21",
    "drizzle-orm": "0.45.4",
    prisma: "7.10.1",
    "@prisma/client": "7.10.1",
    "@aws-sdk/client-s3": "3.1194.0",
    knex: "3",
    mongodb: "7",
  },
  runners: { bun: "1.5.0", deno: "2.9.6", mocha: "11", jasmine: "5.9" },
  "vitest-5": { vitest: "5", vite: "8" },
  "newest-runners": { mocha: "12", jasmine: "7", ava: "6" },
  workspaces: { "@yarnpkg/cli-dist": "4", turbo: "2" },
  nx: { nx: "24" },
  // It starts all of a file's concurrent tests at once, beside the others.
  "jest-30.0": { jest: "30.0.5", esbuild: "0.28" },
  oldest: {
    vitest: "3",
    jest: "29",
    "@jest/globals": "29",
    "@types/jest": "29",
    "ts-jest": "29",
    "jest-mock-extended": "3.0.7",
    "@golevelup/ts-jest": "0.5.0",
    "vitest-mock-extended": "3.1.0",
    "@golevelup/ts-vitest": "0.5.2",
    typescript: "5.4",
    "typescript-4.7": "npm:typescript@4.7",
    "@types/node": "20.19",
    esbuild: "0.28",
  },
} satisfies Record<string, Record<string, string>>;

export type Toolchain = keyof typeof TOOLCHAINS;

/** The folder whose `node_modules` holds the packed mocker and the toolchain. The first worker to ask installs it. */
export async function installed(toolchain: Toolchain): Promise<string> {
  const root = join(inject("scratch"), toolchain);
  const finished = join(root, "finished");
  if (claim(root)) {
    const manifest = { private: true, devDependencies: TOOLCHAINS[toolchain] };
    writeFileSync(join(root, "package.json"), JSON.stringify(manifest));
    const flags = ["--save-dev", "--prefer-offline", "--legacy-peer-deps", "--no-audit", "--no-fund"];
    await mustRun("npm", ["install", ...flags, inject("tarball")], root).finally(() => writeFileSync(finished, ""));
  }
  while (!existsSync(finished)) await sleep(100);
  return root;
}

function claim(folder: string): boolean {
  try {
    mkdirSync(folder);
    return true;
  } catch {
    return false;
  }
}
