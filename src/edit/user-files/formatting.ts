import { formatterDetector } from "../../render/formatters/detect.js";
import type { FileText, Installed } from "../../render/formatters/formatter.js";
import { formatWith } from "../../render/formatters/index.js";
import { groupBy } from "../../shared/collections.js";
import type { Reader } from "../../shared/reader.js";

export interface Edited extends FileText {
  /** The text before the edit. Only a formatter that leaves it unchanged is used. */
  before?: string;
}

/**
 * The edited texts by path, each as the project's formatter would have it. A file that was not formatted before keeps
 * the layout of its edits, and so does one that the formatter fails on.
 */
export async function formatEdited(files: readonly Edited[], reader: Reader): Promise<Map<string, string>> {
  const detect = formatterDetector(reader);
  const results = new Map<string, string>();
  for (const [, group] of groupBy(files, ({ path }) => JSON.stringify(detect(path)))) {
    for (const formatter of detect(group[0].path)) {
      const open = group.filter(({ path }) => !results.has(path));
      for (const [path, text] of await formatIfFollowed(formatter, open, reader)) results.set(path, text);
    }
  }
  return new Map(files.map(({ path, text }) => [path, results.get(path) ?? text]));
}

async function formatIfFollowed(formatter: Installed, files: Edited[], reader: Reader): Promise<[string, string][]> {
  const format = async (texts: FileText[]): Promise<(string | undefined)[]> =>
    texts.length > 0 ? formatWith(formatter, texts, reader) : [];
  const old = files.flatMap(({ path, before }) => (before === undefined ? [] : [{ path, text: before }]));
  try {
    const again = await format(old);
    const unformatted = old.filter(({ text }, index) => (again[index] ?? text) !== text).map(({ path }) => path);
    const followed = files.filter(({ path }) => !unformatted.includes(path));
    const texts = await format(followed);
    return followed.flatMap(({ path }, index) => (texts[index] === undefined ? [] : [[path, texts[index]]]));
  } catch {
    return [];
  }
}
