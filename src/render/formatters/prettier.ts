import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { messageOf } from "../../shared/failure.js";
import { memoized } from "../../shared/memo.js";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import type { Formatter } from "./formatter.js";
import { prettierFlags } from "./prettier-flags.js";
import { PrettierInputs } from "./prettier-inputs.js";

interface Options {
  plugins?: unknown[];
  filepath?: string;
  requirePragma?: boolean;
}

/** What Prettier 2 and 3 have in common. */
interface Prettier {
  clearConfigCache(): void | Promise<void>;
  resolveConfig(path: string, options: { editorconfig: boolean; config?: string }): Promise<Options | null>;
  getFileInfo(path: string, options: { ignorePath: string; resolveConfig: boolean }): Promise<{ ignored: boolean }>;
  format(text: string, options: Options): string | Promise<string>;
}

/** A plugin may change the text on every pass. */
const MOST_PASSES = 5;

/** Formats in this process. Prettier finds a path's config whether or not the path exists. */
export const prettier: Formatter = async ({ home, files, reader }) => {
  const loaded = await import(pathToFileURL(createRequire(join(home, "index.js")).resolve(home)).href);
  const library: Prettier = loaded.default ?? loaded;
  // Under --watch, a config may have changed since the last run.
  await library.clearConfigCache();

  const inputs = new PrettierInputs(reader);
  const flagsOf = memoized((folder: string) => prettierFlags(folder, reader));
  const texts: (string | undefined)[] = [];
  for (const { path, text } of files) {
    try {
      if (await isIgnored(path, library, reader)) {
        texts.push(undefined);
        continue;
      }
      for (const folder of foldersUpFrom(dirname(path))) inputs.noteFolder(folder);
      const { options, ...named } = flagsOf(dirname(path));
      if (named.config) inputs.noteConfig(named.config);
      const config = { ...(await library.resolveConfig(path, { editorconfig: true, ...named })), ...options };
      const plugins = config.plugins?.map((plugin) => locatePlugin(plugin, path)) ?? [];
      for (const plugin of plugins) if (typeof plugin === "string") inputs.notePlugin(plugin);
      // With `requirePragma`, Prettier would hand back a file that has no `@format` comment as it is.
      texts.push(await formatUntilStable(library, text, { ...config, plugins, filepath: path, requirePragma: false }));
    } catch (cause) {
      throw new Error(`${path}: ${messageOf(cause)}`);
    }
  }
  return texts;
};

/**
 * Prettier may change its own output: where it breaks an object over lines, the next pass takes that for the author's
 * choice, and lays out the calls around it anew. `prettier --check` would fail on such a file.
 */
async function formatUntilStable(library: Prettier, text: string, options: Options): Promise<string> {
  let current = text;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const formatted = await library.format(current, options);
    if (formatted === current) break;
    current = formatted;
  }
  return current;
}

/** By the nearest `.prettierignore`. Prettier's command takes that of the working directory, which must not matter here. */
async function isIgnored(path: string, library: Prettier, reader: Reader): Promise<boolean> {
  const ignorePath = foldersUpFrom(dirname(path))
    .map((folder) => join(folder, ".prettierignore"))
    .find((each) => reader.text(each) !== undefined);
  return ignorePath !== undefined && (await library.getFileInfo(path, { ignorePath, resolveConfig: false })).ignored;
}

/** Prettier looks for a package from the working directory, and the result must not depend on that. */
function locatePlugin(plugin: unknown, from: string): unknown {
  try {
    return typeof plugin === "string" ? createRequire(from).resolve(plugin) : plugin;
  } catch {
    return plugin;
  }
}
