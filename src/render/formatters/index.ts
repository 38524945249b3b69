import { basename, dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { GeneratedFile } from "../../model/generation.js";
import type { PlannedFile } from "../../model/planned.js";
import { messageOf } from "../../shared/failure.js";
import { readHeader } from "../../shared/header.js";
import { error, type Place, type Problem } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { biome } from "./biome.js";
import { prettier } from "./prettier.js";

export const FORMATTERS = {
  prettier: { format: prettier, package: "prettier" },
  biome: { format: biome, package: "@biomejs/biome" },
};

interface Batch {
  name: keyof typeof FORMATTERS;
  home: string | undefined;
  place: Place | undefined;
  outputs: GeneratedFile[];
}

/** Replaces the text of each output with what its formatter makes of it. `plans` is in the same order. */
export async function formatFiles(
  outputs: readonly GeneratedFile[],
  plans: readonly PlannedFile[],
  reader: Reader,
  configDir: string,
): Promise<Problem[]> {
  const batches = new Map<string, Batch>();
  for (const [index, output] of outputs.entries()) {
    const { value: name, place } = plans[index]?.formatter ?? { value: "none" };
    if (name === "none") continue;
    const wanted = FORMATTERS[name].package;
    const home =
      reader.manifests.installed(wanted, dirname(output.path))?.dir ??
      reader.manifests.installed(wanted, configDir)?.dir;
    const batch = batches.get(home ?? name) ?? { name, home, place, outputs: [] };
    batch.outputs.push(output);
    batches.set(home ?? name, batch);
  }
  return (await Promise.all([...batches.values()].map((batch) => formatBatch(batch, reader)))).flat();
}

async function formatBatch({ name, home, place, outputs }: Batch, reader: Reader): Promise<Problem[]> {
  const formatter = FORMATTERS[name];
  if (home === undefined) {
    const fix = `Run \`npm install --save-dev ${formatter.package}\`, or set \`formatter: none\`.`;
    return [error(place, `The formatter ${name} is not installed in this project`, fix)];
  }
  try {
    const texts = await formatter.format({ home, outputs, reader });
    const disowned = outputs.find(
      ({ path, text }, index) => !isDeepStrictEqual(readHeader(texts[index] ?? text, path), readHeader(text, path)),
    );
    for (const [index, output] of outputs.entries()) output.text = texts[index] ?? output.text;
    if (!disowned) return [];
    const message = `The formatter ${name} moves or changes the header of ${basename(disowned.path)}, so mocker would not know the file as its own.`;
    return [error(place, message, "Turn off the plugin that does so for the mocks, or set `formatter: none`.")];
  } catch (cause) {
    const fix = "Mend its config, or the template. With `formatter: none` you can read what it was given.";
    return [error(place, `The formatter ${name} failed: ${messageOf(cause).trim()}`, fix)];
  }
}
