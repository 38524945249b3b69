// The compiler's client is bundled into mocker. Its executable comes in a package for each platform, all of which are
// mocker's optional dependencies, so that a package manager installs the one that fits.

import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, toNamespacedPath } from "node:path";
import { Failure } from "../../shared/failure.js";
import { OWN_FILES } from "../../shared/own-package.js";
import { attempt, reasonOf } from "../../shared/system-error.js";

const PREFIX = "@typescript/typescript-";
const REINSTALL =
  "Install with optional dependencies: `npm install --include=optional`, or pnpm or Yarn with no `--no-optional` or " +
  "`--ignore-optional`. If node_modules or the lockfile was made on another platform, delete it first.";

/** The path of the compiler for `platform`, as the package with `ownManifest` finds it. */
export function compilerExecutable(
  ownManifest: string = OWN_FILES[1],
  platform = `${process.platform}-${process.arch}`,
): string {
  const name = PREFIX + platform;
  const versions: Record<string, string> = JSON.parse(readFileSync(ownManifest, "utf8")).optionalDependencies;
  const wanted = versions[name];
  if (wanted === undefined) {
    const platforms = Object.keys(versions).map((each) => each.slice(PREFIX.length));
    const fix = `Generate the mocks on one of these, and commit them: ${platforms.join(", ")}.`;
    throw new Failure(undefined, `There is no TypeScript compiler for ${platform}, and mocker needs one.`, fix);
  }

  const needed = `mocker reads types with ${name} ${wanted}`;
  const manifest = attempt(() => createRequire(ownManifest).resolve(`${name}/package.json`));
  if (manifest === undefined) throw new Failure(undefined, `${needed}, which is not installed.`, REINSTALL);

  const folder = dirname(manifest);
  // The client speaks to one version only, and a project on TypeScript 7 has a package of the same name.
  const { version } = JSON.parse(readFileSync(manifest, "utf8"));
  if (version !== wanted) {
    const fix = `${REINSTALL} Remove any override of ${name}.`;
    throw new Failure(undefined, `${needed}, but finds ${version} in ${folder}.`, fix);
  }

  const executable = join(folder, "lib", platform.startsWith("win32") ? "tsc.exe" : "tsc");
  try {
    accessSync(executable, constants.X_OK);
  } catch (cause) {
    const fix = "Delete node_modules, and install again.";
    throw new Failure(undefined, `${needed}, but cannot run ${executable}: ${reasonOf(cause)}.`, fix);
  }
  // Node also looks in the folders above the project, and anyone can write to one like /tmp.
  const trusted = [0, process.geteuid?.(), statSync(ownManifest).uid];
  if ([manifest, executable].some((path) => !trusted.includes(statSync(path).uid))) {
    throw new Failure(undefined, `${needed}, but the one in ${folder} belongs to another user.`, REINSTALL);
  }
  // Windows starts a program with a long path only in this form.
  return executable.length < 248 ? executable : toNamespacedPath(executable);
}
