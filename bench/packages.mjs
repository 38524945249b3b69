// How many of the types that real packages export can be mocked, and whether another compiler accepts those mocks.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { installBenchPackages, installLibrary, write } from "./folders.mjs";
import { CHECKOUT, MOCKER, outputOf } from "./processes.mjs";

/** Locked in bench/package.json. */
const OF_BENCH = ["@aws-sdk/client-s3", "@nestjs/common", "ioredis", "rxjs", "typeorm", "zod"];
/** Locked in e2e/toolchains/clients, which also has TypeScript 5.9. */
const OF_CLIENTS = ["drizzle-orm", "express", "knex", "kysely", "mongodb"];

const COMPILER_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  module: "nodenext",
  target: "es2023",
  types: ["node"],
  skipLibCheck: true,
  noEmit: true,
};

/** How many files of the project have a type error. */
function countBroken(folder, tsc) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const files = new Set(stdout.match(/^mocks\/.+?(?=\(\d+,\d+\): error)/gm));
  if (status !== 0 && files.size === 0) throw new Error(`tsc failed in ${folder}:\n${stdout}${stderr}`);
  return files.size;
}

/** Mocks each export that has a method or can be called. If mocker finds that a mock would not compile, this throws. */
function count(parent, name, tsc) {
  const folder = join(parent, "projects", name);
  write(folder, "package.json", { type: "module", dependencies: { [name]: "*" } });
  write(folder, "tsconfig.json", { compilerOptions: COMPILER_OPTIONS });
  write(folder, ".mockery.yaml", {
    runner: "none",
    dir: "mocks",
    packages: { [name]: { config: { all: true, kinds: ["interface", "type", "abstract-class", "class"] } } },
  });
  // Only the reasons are wanted from the list, so it need not work out the mocks too.
  const { exports } = JSON.parse(outputOf(folder, MOCKER, "list", "--json", "--generate=false"));
  const { files } = JSON.parse(outputOf(folder, MOCKER, "generate", "--json"));
  return {
    name,
    mocked: files.flatMap(({ mocks }) => mocks).length,
    refused: exports.filter(({ reason }) => reason?.includes("cannot be mocked")).length,
    broken: countBroken(folder, tsc),
  };
}

/** Yields the counts of each package. `root` is an empty folder. */
export function* countPackages(root) {
  const [bench, clients] = [join(root, "bench"), join(root, "clients")];
  installBenchPackages(bench);
  cpSync(join(CHECKOUT, "e2e/toolchains/clients"), clients, { recursive: true });
  execFileSync("npm", ["ci", "--ignore-scripts", "--legacy-peer-deps", "--loglevel=error"], { cwd: clients });
  installLibrary(root);
  const tsc = join(clients, "node_modules/typescript/bin/tsc");
  for (const name of OF_BENCH) yield count(bench, name, tsc);
  for (const name of OF_CLIENTS) yield count(clients, name, tsc);
}
