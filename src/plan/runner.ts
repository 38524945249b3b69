import { RUNNER_NAMES, TEST_RUNNERS, type TestRunner } from "../model/runners.js";
import type { Manifest, Manifests } from "../shared/manifests.js";
import { foldersUpFrom } from "../shared/paths.js";

export interface Detection {
  /** The package.json that names the runners. */
  manifest?: string;
  runners: TestRunner[];
}

/** The runners of the nearest package.json, at or above `folder`, that names any. */
export function detectRunners(folder: string, manifests: Manifests): Detection {
  const manifest = manifests.first(foldersUpFrom(folder), (each) => runnersOf(each).length > 0);
  return manifest ? { manifest: manifest.path, runners: runnersOf(manifest) } : { runners: [] };
}

function runnersOf({ scripts, dependencies }: Manifest): TestRunner[] {
  const script = withCalledScripts(scripts);
  const inScript = RUNNER_NAMES.filter((name) => TEST_RUNNERS[name].command.test(script));
  if (inScript.length > 0) return inScript;
  return RUNNER_NAMES.filter((name) => dependencies.some((each) => each === TEST_RUNNERS[name].package));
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
