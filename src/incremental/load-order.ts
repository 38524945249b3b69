import { normalize } from "node:path";
import { extensionOf } from "../shared/import-extension.js";
import { possibleSpecifiers } from "../shared/source-files.js";
import type { Project } from "../source/program/project.js";
import type { LoadOrder } from "./import-edits.js";
import type { ProgramInputs } from "./program-inputs.js";
import { plainImportsOf } from "./source-text.js";

export function loadOrderOf({ program, settings }: Project, { graph, texts }: ProgramInputs): LoadOrder {
  const indexes = new Map(graph.files.map((path, index) => [path, index]));
  // These send a relative import to another file than the one that it names.
  const isPlain = !settings.options.moduleSuffixes && !settings.options.rootDirs;
  const files: LoadOrder["files"] = {};
  let next = 0;
  // A file comes after those that it imports, so each root ends the run of files that it brought in.
  for (const [root, name] of program.getRootFileNames().entries()) {
    for (const end = indexes.get(normalize(name)) ?? -1; next <= end; next++) {
      const path = graph.files[next] as string;
      const text = texts.get(path);
      if (text !== undefined) files[path] = { root, imports: isPlain ? plainImportsOf(text) : undefined };
    }
  }

  const extensionsOf = (specifiers: string[] = []): LoadOrder["extension"][] =>
    specifiers.flatMap((each) => (each.startsWith(".") && extensionOf(each)) || []);
  const [extension] = settings.ownFiles.flatMap((path) => extensionsOf(files[path]?.imports));
  const possible = settings.ownFiles.flatMap((path) => extensionsOf(possibleSpecifiers(texts.get(path) ?? "")));
  return { files, extension: possible.every((each) => each === extension) ? extension : undefined };
}
