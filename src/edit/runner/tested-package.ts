import { join, resolve } from "node:path";
import type { Manifest } from "../../shared/manifests.js";
import { kindOf, relativePath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { callOf, flagValue } from "../../shared/scripts.js";
import { commandsOf, type ScriptCommand } from "../build/scripts.js";
import type { FileEdit } from "../user-files/edit-plans.js";

/** How a runner comes to generate: by a line in its config, by a script that runs before it, or as `note` tells the user. */
export interface RunnerLine {
  kind: "line" | "script" | "by hand";
  /** Absent where the line is there already. */
  edit?: FileEdit;
  note?: string;
}

type ConfigurableRunner = "vitest" | "jest";

export const SCRIPT_EXTENSIONS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

/** A package, and how its `test` script runs its tests. */
export class TestedPackage {
  readonly commands: ScriptCommand[];

  /** `config` is mocker's, where a search from the package would not find it. */
  constructor(
    readonly manifest: Manifest,
    readonly config: string | undefined,
    readonly reader: Reader,
    private readonly cwd: string,
  ) {
    this.commands = commandsOf(manifest, ["test"]);
  }

  /** The placeholder that `npm init` writes does not count. */
  get hasTestScript(): boolean {
    const { scripts } = this.manifest;
    return "test" in scripts && !String(scripts.test).includes("no test specified");
  }

  /** The config that the script names, or else the first of `names` that the package has. */
  configOf(runner: ConfigurableRunner, names: readonly string[]): string | undefined {
    const named = this.callsOf(runner).flatMap(({ words, cwd }) => {
      const flag = flagValue(words, "--config", "-c");
      return flag ? resolve(cwd, flag.text) : [];
    });
    return [...named, ...names.map((name) => join(this.manifest.dir, name))].find((path) => kindOf(path) === "file");
  }

  /** The script runs a tool such as `ng test`, which may take no notice of a new config for the runner. */
  isRunByAnother(runner: ConfigurableRunner): boolean {
    return this.hasTestScript && this.callsOf(runner).length === 0;
  }

  isOlder(runner: ConfigurableRunner, major: number): boolean {
    return Number.parseInt(this.reader.manifests.installed(runner, this.manifest.dir)?.version ?? "", 10) < major;
  }

  /** A path as a message shows it. */
  nameOf(path: string): string {
    return relativePath(this.cwd, path);
  }

  private callsOf(runner: ConfigurableRunner): ScriptCommand[] {
    const program = new RegExp(`(^|/)${runner}(\\.m?js)?$`);
    const calls = this.commands.map((command) => ({ ...command, words: callOf(program, command.words) }));
    return calls.filter(({ words }) => words.length > 0);
  }
}
