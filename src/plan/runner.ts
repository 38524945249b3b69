import { join } from "node:path";
import { RUNNER_NAMES, TEST_RUNNERS, type TestRunner } from "../model/runners.js";
import type { Manifest } from "../shared/manifests.js";
import { foldersUpFrom } from "../shared/paths.js";
import type { Reader } from "../shared/reader.js";
import { withCalledScripts } from "../shared/scripts.js";

export interface Detection {
  /** The package.json, or the runner's own config, that names the runners. */
  manifest?: string;
  runners: TestRunner[];
}

/** The runners of the nearest package.json, at or above `folder`, that names any. Else of the nearest runner's config. */
export function detectRunners(folder: string, reader: Reader): Detection {
  const folders = foldersUpFrom(folder);
  const manifest = reader.manifests.first(folders, (each) => runnersOf(each).length > 0);
  if (manifest) return { manifest: manifest.path, runners: runnersOf(manifest) };
  for (const dir of folders) {
    for (const name of RUNNER_NAMES) {
      const config = TEST_RUNNERS[name].files?.map((file) => join(dir, file)).find((path) => reader.kindOf(path));
      if (config) return { manifest: config, runners: [name] };
    }
  }
  return { runners: [] };
}

function runnersOf({ scripts, dependencies }: Manifest): TestRunner[] {
  const script = withCalledScripts(scripts, ["test"]).join(" ; ");
  const inScript = RUNNER_NAMES.filter((name) => TEST_RUNNERS[name].command.test(script));
  const installed = RUNNER_NAMES.filter((name) =>
    TEST_RUNNERS[name].packages?.some((each) => dependencies.includes(each)),
  );
  const found = inScript.length > 0 ? inScript : installed;
  const firstChoices = found.filter((name) => !TEST_RUNNERS[name].isSecondChoice);
  return firstChoices.length > 0 ? firstChoices : found;
}
