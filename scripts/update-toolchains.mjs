// Locks what the end-to-end tests install at the newest versions in e2e/toolchains/ranges.mjs. Takes names, or does all.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { RANGES } from "../e2e/toolchains/ranges.mjs";

/** The one project in e2e/ that installs packages of its own, under npm and under pnpm. */
const LAYOUT = "layouts/workspaces";

const run = (cwd, ...args) => execFileSync("npm", args, { cwd, stdio: "inherit" });
const LOCK = ["install", "--package-lock-only", "--omit-lockfile-registry-resolved", "--no-audit", "--no-fund"];

function lockToolchain(name) {
  const folder = `e2e/toolchains/${name}`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  writeFileSync(`${folder}/package.json`, '{\n  "private": true\n}\n');
  const wanted = Object.entries(RANGES[name]).map((entry) => entry.join("@"));
  run(folder, ...LOCK, "--save-dev", "--save-exact", "--legacy-peer-deps", ...wanted);
}

function lockLayout() {
  const folder = `e2e/${LAYOUT}`;
  for (const file of ["package-lock.json", "pnpm-lock.yaml"]) rmSync(`${folder}/${file}`, { force: true });
  run(folder, ...LOCK);
  const { pnpm } = JSON.parse(readFileSync("e2e/toolchains/vitest/package.json", "utf8")).devDependencies;
  run(folder, "exec", "--yes", "--", `pnpm@${pnpm}`, "install", "--lockfile-only");
}

const all = [...Object.keys(RANGES), LAYOUT];
const names = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = names.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no toolchain "${unknown}". There are: ${all.join(", ")}.`);
  process.exit(2);
}
for (const name of names) {
  console.log(name);
  if (name === LAYOUT) lockLayout();
  else lockToolchain(name);
}
