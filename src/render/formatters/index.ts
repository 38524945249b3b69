import { basename, dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { PlannedFile } from "../../model/planned.js";
import { groupBy } from "../../shared/collections.js";
import { messageOf } from "../../shared/failure.js";
import { readHeader } from "../../shared/header.js";
import { error, type Problem, warning } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import { formatterDetector } from "./detect.js";
import { type FileText, type Installed, PACKAGES } from "./formatter.js";

/** A generated file, and the formatters that it has yet to be offered to. The first that takes it has the last word. */
interface Pending {
  file: FileText;
  setting: PlannedFile["formatter"];
  formatters: Installed[];
}

/** The word in a mock's opening comments that keeps Biome's formatter out of it. */
const BIOME_SUPPRESSION = /(?<=^\/\/ biome-ignore-all .*) format(?=: generated$)/m;

/** Runs one installed `Formatter`. Its code is loaded only for a project that uses it. */
export async function formatWith(
  { name, home }: Installed,
  files: readonly FileText[],
  reader: Reader,
): Promise<(string | undefined)[]> {
  const format = name === "biome" ? (await import("./biome.js")).biome : (await import("./prettier.js")).prettier;
  return format({ home, files, reader });
}

/** Replaces the text of each file with what its formatter makes of it. `plans` is in the same order. */
export async function formatFiles(
  files: readonly FileText[],
  plans: readonly PlannedFile[],
  reader: Reader,
  configDir: string,
): Promise<Problem[]> {
  const detect = formatterDetector(reader);
  const problems: Problem[] = [];
  let pending = files.flatMap((file, index): Pending[] => {
    const setting = (plans[index] as PlannedFile).formatter;
    const name = setting.value;
    if (name === "none") return [];
    if (name === "auto") return [{ file, setting, formatters: detect(file.path) }];
    const home =
      reader.manifests.installed(PACKAGES[name], dirname(file.path))?.dir ??
      reader.manifests.installed(PACKAGES[name], configDir)?.dir;
    if (home) return [{ file, setting, formatters: [{ name, home }] }];
    const fix = `Run \`npm install --save-dev ${PACKAGES[name]}\`, or set \`formatter: none\`.`;
    problems.push(error(setting.place, `The formatter ${name} is not installed in this project`, fix));
    return [];
  });

  while (pending.length > 0) {
    const batches = groupBy(
      pending.filter(({ formatters }) => formatters.length > 0),
      ({ setting, formatters }) => `${setting.value} ${formatters[0]?.home}`,
    );
    pending = (await Promise.all([...batches.values()].map((batch) => formatBatch(batch, reader, problems)))).flat();
  }
  return problems;
}

/** Gives the files that the formatter passed over. A formatter that nobody asked for may fail without stopping the run. */
async function formatBatch(batch: Pending[], reader: Reader, problems: Problem[]): Promise<Pending[]> {
  const { setting, formatters } = batch[0] as Pending;
  const formatter = formatters[0] as Installed;
  const fail = (what: string, fix: string): Pending[] => {
    const message = `The formatter ${formatter.name} ${what}`;
    problems.push(
      setting.value === "auto"
        ? warning(setting.place, message, `${fix} Until then, the mocks are not formatted.`)
        : error(setting.place, message, fix),
    );
    return [];
  };
  const offered = batch.map(({ file: { path, text } }) => ({
    path,
    text: formatter.name === "biome" ? text.replace(BIOME_SUPPRESSION, "") : text,
  }));

  let texts: (string | undefined)[];
  try {
    texts = await formatWith(formatter, offered, reader);
  } catch (cause) {
    const fix = "Mend its config, or the template. With `formatter: none` you can read what it was given.";
    return fail(`failed: ${messageOf(cause).trim()}`, fix);
  }
  const disowned = offered.find(
    ({ path, text }, index) => !isDeepStrictEqual(readHeader(texts[index] ?? text, path), readHeader(text, path)),
  );
  if (disowned) {
    const what = `moves or changes the header of ${basename(disowned.path)}, so mocker would not know the file as its own.`;
    return fail(what, "Turn off the plugin that does so for the mocks, or set `formatter: none`.");
  }
  for (const [index, { file }] of batch.entries()) file.text = texts[index] ?? file.text;
  return batch
    .filter((_, index) => texts[index] === undefined)
    .map((each) => ({ ...each, formatters: each.formatters.slice(1) }));
}
