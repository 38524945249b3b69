import { basename, dirname, normalize, sep } from "node:path";
import type { Inputs } from "../shared/inputs.js";
import { OWN_FILES } from "../shared/own-package.js";
import { foldersUpFrom } from "../shared/paths.js";
import { isFolder, isLink, MISSING, nameOf, Recorder, type Snapshot } from "./snapshot.js";

/** What a run touched. All paths are absolute. */
export interface WatchedInputs {
  inputs: Inputs;
  outputs: readonly string[];
  /** The config's folder. */
  root: string;
  /** False where `root` is only a working directory, which may be a whole home folder. */
  hasConfig: boolean;
  /** The time before anything was read. */
  started: number;
}

export const SOURCE_FILE = /\.[cm]?[jt]sx?$/;

/**
 * Takes a snapshot of all that a run depends on. The stages name the files that they read, but the compiler does not
 * tell where it looked in vain, so this adds the places in which a new file could change what an import means.
 */
export function takeSnapshot({ inputs, outputs, root, hasConfig, started }: WatchedInputs): Snapshot {
  const recorder = new Recorder(started);
  // Folders above the project, such as /tmp, change all the time, so they are not listed.
  const above = new Set(foldersUpFrom(root).slice(1));
  const climbed = new Set<string>();
  const walked = new Set<string>();

  const climb = (folder: string): void => {
    if (climbed.has(folder)) return;
    climbed.add(folder);
    if (above.has(folder) || recorder.folder(folder).includes("package.json"))
      recorder.file(`${folder + sep}package.json`);
    if (basename(folder) !== "node_modules") recordPackages(recorder, `${folder + sep}node_modules`);
    climb(dirname(folder));
  };
  const walk = (folder: string): void => {
    if (walked.has(folder)) return;
    walked.add(folder);
    for (const entry of recorder.folder(folder)) {
      if (isFolder(entry) && !entry.startsWith(".")) walk(folder + sep + nameOf(entry));
    }
  };

  climb(root);
  // An import that finds nothing may point into any folder of the project.
  if (hasConfig || recorder.folder(root).includes("package.json")) walk(root);
  for (const tree of inputs.trees.map(normalize)) {
    walk(tree);
    climb(tree);
  }
  for (const path of inputs.files.map(normalize)) {
    climb(dirname(path));
    const isSource = recorder.file(path) !== MISSING && SOURCE_FILE.test(path);
    // A source above the project can be shadowed by a new file beside it, as any other can.
    if (isSource) recorder.folder(dirname(path));
  }
  for (const path of [...outputs, ...OWN_FILES]) recorder.file(path);
  return recorder.snapshot;
}

/** The installed packages, any of which an import that does not resolve today may reach after an upgrade. */
function recordPackages(recorder: Recorder, folder: string): void {
  for (const entry of recorder.folder(folder)) {
    const path = folder + sep + nameOf(entry);
    if (entry.startsWith("@")) {
      recordPackages(recorder, path);
      continue;
    }
    // A workspace's package gains its declarations by a build, which leaves its manifest alone.
    if (isLink(entry) && !/node_modules/.test(entry)) {
      const children = recorder.folder(path).filter((child) => isFolder(child) && !child.startsWith("."));
      for (const child of children) recorder.folder(path + sep + nameOf(child));
    }
    recorder.file(`${path + sep}package.json`);
  }
}
