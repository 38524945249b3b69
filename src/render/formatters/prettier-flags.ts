import { resolve } from "node:path";
import { foldersUpFrom } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import { callOf, commandsIn, flagValue } from "../../shared/scripts.js";

/** What a script says on Prettier's command line, as in `prettier --single-quote --write .`. It overrides the config. */
export interface PrettierFlags {
  /** The path after `--config`. */
  config?: string;
  options: Record<string, unknown>;
}

const SWITCHES = {
  "--no-semi": { semi: false },
  "--single-quote": { singleQuote: true },
  "--use-tabs": { useTabs: true },
  "--no-bracket-spacing": { bracketSpacing: false },
};

const VALUES = {
  "--print-width": "printWidth",
  "--tab-width": "tabWidth",
  "--trailing-comma": "trailingComma",
  "--arrow-parens": "arrowParens",
  "--quote-props": "quoteProps",
  "--object-wrap": "objectWrap",
  "--end-of-line": "endOfLine",
};

/** A pattern that ends in other extensions than TypeScript's, such as `docs/*.md` or `*.{json,yml}`. */
const OTHER_FILES = /[^./]\.(?:\{(?![^}]*\bts\b)[^}]*\}|(?!ts$)\w+)$/;

/** Those of the nearest script that runs Prettier on TypeScript files. */
export function prettierFlags(folder: string, reader: Reader): PrettierFlags {
  for (const dir of foldersUpFrom(folder)) {
    const commands = Object.values(reader.manifests.at(dir)?.scripts ?? {}).flatMap(commandsIn);
    for (const words of commands.map((each) => callOf(/^prettier$/, each))) {
      const values = [...Object.keys(VALUES), "--config", "--ignore-path"].map((flag) => flagValue(words, flag)?.end);
      const patterns = words.slice(1).filter(({ text, end }) => !text.startsWith("-") && !values.includes(end));
      if (patterns.every(({ text }) => OTHER_FILES.test(text))) continue;

      const options: PrettierFlags["options"] = {};
      for (const [flag, option] of Object.entries(SWITCHES))
        if (words.some(({ text }) => text === flag)) Object.assign(options, option);
      for (const [flag, name] of Object.entries(VALUES)) {
        const value = flagValue(words, flag)?.text;
        if (value) options[name] = Number(value) || value;
      }
      const config = flagValue(words, "--config")?.text;
      return { options, ...(config && { config: resolve(dir, config) }) };
    }
  }
  return { options: {} };
}
