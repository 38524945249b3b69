import { resolve } from "node:path";
import picomatch from "picomatch";
import type { Manifest } from "../../shared/manifests.js";
import { callOf, commandsIn, type Word } from "../../shared/scripts.js";

export interface ScriptCommand {
  /** The name of the script that it is written in. */
  script: string;
  words: Word[];
  cwd: string;
}

const RUNS_SCRIPTS = /^(npm|pnpm|yarn|bun|node|run-s|run-p|npm-run-all2?|concurrently|conc)$/;

/** The commands of these scripts, of their `pre` and `post` scripts, and of those that they call. `skipped` are not followed. */
export function commandsOf({ scripts, dir }: Manifest, names: readonly string[], skipped?: RegExp): ScriptCommand[] {
  const reached = new Set(names);
  const commands: ScriptCommand[] = [];
  for (const name of reached) {
    if (!Object.hasOwn(scripts, name)) continue;
    reached.add(`pre${name}`).add(`post${name}`);
    let cwd = dir;
    for (const words of commandsIn(scripts[name]).flatMap(withQuotedCommands)) {
      if (words[0]?.text === "cd") cwd = resolve(cwd, words[1]?.text ?? ".");
      commands.push({ script: name, words, cwd });
      for (const called of Object.keys(scripts))
        if (cwd === dir && calls(words, called) && !skipped?.test(called)) reached.add(called);
    }
  }
  return commands;
}

/** `concurrently "tsc -p a" "npm run b"` holds two more commands. */
function withQuotedCommands(words: Word[]): Word[][] {
  const quoted = callOf(/^(concurrently|conc|sh|bash|cross-env-shell)$/, words).filter(({ text }) =>
    text.includes(" "),
  );
  const inside = ({ text, start }: Word): Word[][] =>
    commandsIn(text).map((inner) =>
      inner.map((word) => ({ ...word, start: start + 1 + word.start, end: start + 1 + word.end })),
    );
  return [words, ...quoted.flatMap(inside)];
}

/** As in `npm run a`, `yarn a`, `run-s "a:*"`, `concurrently npm:a:*` and `pnpm run "/^a:/"`. */
function calls(words: readonly Word[], script: string): boolean {
  return callOf(RUNS_SCRIPTS, words)
    .slice(1)
    .some(({ text }) => {
      const prefix = /^\/\^?([\w:-]+).*\/$/.exec(text)?.[1];
      const pattern = text.replace(/^(npm|pnpm|yarn|bun):/, "");
      return prefix ? script.startsWith(prefix) : pattern !== "" && picomatch.isMatch(script, pattern);
    });
}
