// What `mocker add` takes its arguments for: a package and names in it, or names alone.

import { isBuiltin } from "node:module";
import type { Config } from "../config/config.js";
import { normalName } from "../config/read-sections.js";
import type { Target } from "../model/targets.js";
import type { Key } from "../plan/keys.js";
import { groupBy } from "../shared/collections.js";
import { error, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { Reader } from "../shared/reader.js";
import { didYouMean } from "../shared/suggest.js";
import type { EditRequest } from "./edit-config.js";
import { type Choice, findNames } from "./find-name.js";
import { entryFor, keyOfArgument, keyText } from "./package-argument.js";
import type { Trial } from "./trial.js";

/** Names to list under a package of the config, which may be new. With none, the whole package is meant. */
export interface Addition {
  key: string;
  names: string[];
  isModule: boolean;
}

const IDENTIFIER = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const NAME = new RegExp(String.raw`^(typeof )?${IDENTIFIER}(\.${IDENTIFIER})*$`, "u");

export function additionsOf(request: EditRequest, config: Config, trial: Trial, problems: Problem[]): Addition[] {
  const { package: first, cwd } = request;
  const words = [...first.split(","), ...request.names].map(normalName).filter(Boolean);
  if (words.every((word) => NAME.test(word)) && !isPackage(first, cwd, config)) {
    const names = [...new Set(words)];
    const { choices, available } = findNames(names, config, trial.sources(config));
    // A word in lower case that no export has may yet be a module, by way of `baseUrl` or `paths`.
    const mayBeModule = /^\p{Ll}[^\s,]*$/u.test(first) && choices.get(first)?.length === 0;
    if (!mayBeModule) return byName(choices, available, request, config, trial, problems);
  }
  const meant = keyOfArgument(first, cwd, config, problems);
  if (!meant) return [];
  const key = entryFor(first, cwd, config)?.key ?? keyText(meant, config.dir);
  return [{ key, names: [...new Set(request.names.map(normalName))], isModule: !("path" in meant) }];
}

function isPackage(word: string, cwd: string, config: Config): boolean {
  if (entryFor(word, cwd, config)) return true;
  // On a disk that ignores case, `Redis` would find the package `redis`, and `Mailer` the folder `mailer`.
  if (/^\p{Lu}[^.]*$/u.test(word)) return false;
  const { manifests } = new Reader();
  const isInstalled = [word, `@types/${word}`].some((name) => manifests.installed(name, config.dir));
  return isInstalled || isBuiltin(word) || keyOfArgument(word, cwd, config, [])?.kind !== "module";
}

function byName(
  choices: Map<string, Choice[]>,
  available: string[],
  { cwd }: EditRequest,
  config: Config,
  trial: Trial,
  problems: Problem[],
): Addition[] {
  const chosen = [...choices].flatMap(([name, own]) => {
    if (own.length === 1) return own;
    const commands = own.map(({ target, listed }) =>
      code(`mocker add ${keyText(keyOf(target), cwd)} ${listed.includes(" ") ? `"${listed}"` : listed}`),
    );
    problems.push(
      own.length > 1
        ? error(undefined, `${own.length} exports are named ${code(name)}.`, `Run one of: ${commands.join(", ")}.`)
        : error(
            undefined,
            `${code(name)} was not found in the project, nor in a package that it imports.`,
            didYouMean(name, available) ?? "Check that it is exported, or name its package: `mocker add PACKAGE NAME`.",
          ),
    );
    return [];
  });
  if (chosen.length < choices.size) return [];

  const { exports } = trial.plan(config, { listEverything: true });
  const keyFor = ({ target, listed }: Choice): string => {
    const namesakes = exports.filter(({ name }) => name === listed);
    const reached = namesakes.find(({ place }) => place.file === target.place.file)?.package;
    // Under a folder, a name stands for each type that has it.
    const isAlone = namesakes.filter((each) => each.package === reached).length === 1;
    const own = keyText(keyOf(target), config.dir);
    return reached && isAlone ? reached : (entryFor(own, config.dir, config)?.key ?? own);
  };
  return [...groupBy(chosen, keyFor)].map(([key, own]) => ({
    key,
    names: own.map(({ listed }) => listed),
    isModule: own[0].target.origin.kind !== "file",
  }));
}

function keyOf({ origin }: Target): Key {
  return origin.kind === "module" ? { kind: "module", specifier: origin.specifier } : origin;
}
