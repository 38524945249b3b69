import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";

const SOURCE = "src/runtime";
const OUTPUT = "dist/runtime";
const RUNNERS = ["vitest", "jest", "node", "bun", "mocha", "jasmine", "deno"];
const ENTRIES = ["index", ...RUNNERS, "jest-spies", "vitest-spies", "builders"];

/** Builds the test-time library as ESM and as CommonJS, each with its declarations. */
export async function buildRuntime() {
  const entryPoints = Object.fromEntries(ENTRIES.map((name) => [name, `${SOURCE}/${name}.ts`]));
  const { builders, ...ofMocks } = entryPoints;
  const common = { bundle: true, packages: "external", platform: "neutral", target: "es2022", logLevel: "warning" };
  await Promise.all([
    build({ ...common, entryPoints: ofMocks, format: "esm", splitting: true, outdir: `${OUTPUT}/esm` }),
    // By itself, since sharing would cut the others' chunk in two, and every test would load one more file.
    build({ ...common, entryPoints: { builders }, format: "esm", outdir: `${OUTPUT}/esm` }),
    build({
      ...common,
      entryPoints: {
        ...entryPoints,
        vitest: `${SOURCE}/vitest-commonjs.ts`,
        "vitest-spies": `${SOURCE}/vitest-spies-commonjs.ts`,
      },
      format: "cjs",
      // So that an ES module can import its exports by name.
      platform: "node",
      outdir: `${OUTPUT}/cjs`,
    }),
    buildDeclarations(),
  ]);
  writeFileSync(`${OUTPUT}/cjs/package.json`, '{ "type": "commonjs" }\n');
}

/** Only those that an entry leads to are shipped: the rest are internal, and need a newer `lib` than users may have. */
async function buildDeclarations() {
  const scratch = mkdtempSync(join(tmpdir(), "mocker-declarations-"));
  try {
    const flags = "--ignoreConfig --declaration --emitDeclarationOnly --noCheck --strict --module nodenext".split(" ");
    const sources = ENTRIES.map((name) => `${SOURCE}/${name}.ts`);
    const tsc = ["node_modules/typescript/bin/tsc", ...flags, "--rootDir", SOURCE, "--outDir", scratch, ...sources];
    await promisify(execFile)(process.execPath, tsc);
    const files = new Set(ENTRIES.map((name) => `${name}.d.ts`));
    for (const file of files) {
      for (const [, path] of readFileSync(join(scratch, file), "utf8").matchAll(/"(\.\.?\/[^"]+)\.js"/g)) {
        files.add(join(dirname(file), `${path}.d.ts`));
      }
      for (const format of ["esm", "cjs"]) cpSync(join(scratch, file), join(OUTPUT, format, file));
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
