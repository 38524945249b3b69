import { dirname, join } from "node:path";
import { dependenciesOf, readManifest } from "../config/manifest.js";
import { isPlainMap } from "../config/merge.js";
import type { Runner } from "../model/template-model.js";
import { memoized } from "../shared/memo.js";
import { kindOf } from "../shared/paths.js";

type RealRunner = Exclude<Runner, "none">;

export interface Detection {
  /** The package.json that names them. */
  manifest?: string;
  runners: RealRunner[];
}

const COMMANDS: Record<RealRunner, RegExp> = {
  vitest: /(?<![\w.-])vitest(?![\w-])/,
  jest: /(?<![\w.-])jest(?![\w-])|\b(react-scripts|craco) test\b/,
  node: /(?<![\w.-])(node|tsx)\s(?:[^&|;]*\s)?--test(?![\w-])/,
};

/** Gives, for a folder, what the nearest package.json that names a runner says. Each one tried is added to `read`. */
export function runnerDetector(read = new Set<string>()): (folder: string) => Detection {
  const detect: (folder: string) => Detection = memoized((folder) => {
    const manifest = join(folder, "package.json");
    read.add(manifest);
    const runners = kindOf(manifest) === "file" ? runnersOf(manifest) : [];
    if (runners.length > 0) return { manifest, runners };
    return dirname(folder) === folder ? { runners } : detect(dirname(folder));
  });
  return detect;
}

function runnersOf(path: string): RealRunner[] {
  const manifest = readManifest(path);
  const script = withCalledScripts(isPlainMap(manifest.scripts) ? manifest.scripts : {});
  const all = Object.keys(COMMANDS) as RealRunner[];
  const inScript = all.filter((runner) => COMMANDS[runner].test(script));
  const dependencies = dependenciesOf(manifest);
  return inScript.length > 0 ? inScript : all.filter((runner) => runner !== "node" && dependencies.includes(runner));
}

/** The `test` script, and those that it runs: `npm run test:unit`. */
function withCalledScripts(scripts: Record<string, unknown>): string {
  const names = new Set(["test"]);
  const texts: string[] = [];
  for (const name of names) {
    const text = scripts[name];
    if (typeof text !== "string") continue;
    texts.push(text);
    for (const call of text.matchAll(/\b(?:npm|pnpm|yarn|bun)\s+(?:-\S+\s+)*(?:run\s+)?(?:-\S+\s+)*([\w:.-]+)/g)) {
      names.add(call[1] as string);
    }
  }
  return texts.join(" ; ");
}
