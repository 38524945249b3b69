import { cpSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BUNDLE, declare } from "./bundling.mjs";

/** The files whose types are public. They name no other, so a user's compiler never meets those of our dependencies. */
const PUBLIC = ["index", "model/runners", "model/template-model", "shared/problems"];

/** `generate` is asynchronous anyway, so CommonJS can reach the one build of it. */
const COMMONJS = `"use strict";
exports.generate = async (options) => (await import("../generator.js")).generate(options);
`;

export async function buildGenerator() {
  const [{ metafile }] = await Promise.all([bundle(), declare(PUBLIC, "dist/generator")]);
  mkdirSync("dist/generator/cjs");
  writeFileSync("dist/generator/cjs/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/generator/cjs/generator.js", COMMONJS);
  for (const name of PUBLIC) cpSync(`dist/generator/${name}.d.ts`, `dist/generator/cjs/${name}.d.ts`);
  for (const dir of ["dist/generator", "dist/generator/cjs"]) renameSync(`${dir}/index.d.ts`, `${dir}/generator.d.ts`);
  return [metafile];
}

/** It runs in another program's process. With its own copy of each library, neither can change the other's. */
function bundle() {
  return build({
    ...BUNDLE,
    entryPoints: { generator: "src/index.ts" },
    outdir: "dist/generator",
    format: "esm",
  });
}
