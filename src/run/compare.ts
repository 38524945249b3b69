import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { CacheEntry } from "../cache/entry.js";
import type { Invocation } from "../cli/terminal/invocation.js";
import type { Terminal } from "../cli/terminal/terminal.js";
import type { Change } from "../output/changes.js";
import { compare } from "../output/compare.js";
import { findStrays, type Strays } from "../output/orphans.js";
import { mergeInputs } from "../shared/inputs.js";
import { error, hasErrors, type Problem } from "../shared/problems.js";
import { attempt } from "../shared/system-error.js";
import { locateConfigs, namesConfigs } from "./configs.js";
import type { Order, Product, RootSettings, Workshop } from "./session.js";

/** All of a run that a later one needs in order to report the same. */
export interface Remembered {
  settings: RootSettings;
  outputs: { path: string; mocks: string[] }[];
  warnings: Problem[];
  orphans: string[];
}

/** How one config stands against the disk. */
export interface Standing extends Remembered {
  /** Files to create or update. */
  changes: Change[];
  /** Temporary files of runs that were killed. */
  leftovers: string[];
  /** Absent where the cache answered. */
  product?: Product;
  /** Absent where the result must not be cached. */
  entry?: CacheEntry<Remembered>;
}

export interface Survey {
  /** Empty where there is an error. */
  standings: Standing[];
  /** Those with errors too. */
  products: Product[];
  problems: Problem[];
}

export interface SurveyOptions extends Order {
  /** `renew` reads no entry, but gives each result one to be written to. */
  cache: "trust" | "renew" | "ignore";
  /** False for a command that takes no notice of the `print` setting. */
  mayPrint: boolean;
}

/** Works out what each config produces and how the disk differs. It writes nothing. */
export async function survey(
  invocation: Invocation,
  terminal: Terminal,
  workshop: Workshop,
  { cache, mayPrint, ...order }: SurveyOptions,
): Promise<Survey> {
  const { paths, problems } = await locateConfigs(invocation);
  const isPartial = invocation.only.length > 0 || order.only !== undefined;
  const standings: Standing[] = [];
  const products: Product[] = [];

  for (const path of paths) {
    const entry = isPartial || cache === "ignore" ? undefined : entryFor(path, invocation);
    const lookup = cache === "trust" ? entry?.read() : undefined;
    if (lookup && "result" in lookup) {
      const { result, snapshot } = lookup;
      terminal.useLogLevel(result.settings.logLevel);
      terminal.debug(`cache hit for ${terminal.path(path ?? invocation.cwd)}`);
      problems.push(...result.warnings);
      const isCleared = (file: string): boolean => file in snapshot.files && !result.orphans.includes(file);
      const { orphans, leftovers } = straysOf(result, isCleared);
      standings.push({ ...result, changes: [], orphans, leftovers });
      continue;
    }

    const product = await workshop.produce(path, order);
    const { settings, files } = product;
    products.push(product);
    problems.push(...product.problems);
    if (!settings) continue;
    terminal.useLogLevel(settings.logLevel);
    if (lookup) terminal.debug(`cache miss for ${terminal.path(path ?? invocation.cwd)}: ${lookup.miss}`);
    terminal.debug(`read ${product.inputs.files.length} files in ${Date.now() - product.started} ms`);

    const isPrinted = mayPrint && settings.print;
    const { changes, problems: obstacles } = compare(isPrinted ? [] : files, invocation.cwd);
    problems.push(...obstacles);
    const outputs = files.map(({ path, mocks }) => ({ path, mocks: mocks.map(({ name }) => name) }));
    const known = { settings, outputs, warnings: product.problems };
    const { unproduced, ...strays } =
      isPartial || isPrinted || hasErrors(problems) ? NO_STRAYS : straysOf(known, () => false);
    // The stages pass over a file for its header, so it becomes a source on losing that.
    product.inputs = mergeInputs(product.inputs, { files: unproduced });
    standings.push({ ...known, changes, ...strays, product, entry });
  }

  problems.push(...settleBetween(standings, terminal));
  const moot = mootProblems(products);
  const left = problems.filter((problem) => !moot.has(problem));
  return { standings: hasErrors(left) ? [] : standings, products, problems: left };
}

/** A path of `--only` is bound to mean nothing to some of several configs. It is reported once, if it does to all. */
function mootProblems(products: readonly Product[]): Set<Problem> {
  const isUnmatched = (path: string): boolean => products.every(({ unmatched }) => unmatched.has(path));
  return new Set(
    products.flatMap(({ unmatched }, index) =>
      [...unmatched].filter(([path]) => index > 0 || !isUnmatched(path)).map(([, problem]) => problem),
    ),
  );
}

/** The changes that delete a config's orphans. */
export function deletions({ orphans }: Standing): Change[] {
  return orphans.flatMap((path) => {
    const before = attempt(() => readFileSync(path));
    return before ? [{ kind: "delete", path, before }] : [];
  });
}

const NO_STRAYS: Strays = { orphans: [], unproduced: [], leftovers: [] };

function straysOf(
  { settings, outputs }: Pick<Remembered, "settings" | "outputs">,
  isCleared: (path: string) => boolean,
): Strays {
  const paths = outputs.map(({ path }) => path);
  return findStrays(settings.path, paths, isCleared);
}

function entryFor(path: string | undefined, invocation: Invocation): CacheEntry<Remembered> {
  const { cwd, env, settings, names } = invocation;
  // Paths in flags and variables are relative to the working directory. Without any, that makes no difference.
  const hasOverrides = Object.keys(settings).length > 0 || Object.keys(env).some((name) => name.startsWith("MOCKERY_"));
  const request = [path, namesConfigs(invocation), invocation.package, names, settings, hasOverrides && cwd];
  return new CacheEntry(path ? dirname(path) : cwd, request, env);
}

/** A file has one owner: two configs may not write it, and one that has moved between them is no orphan. */
function settleBetween(standings: readonly Standing[], terminal: Terminal): Problem[] {
  if (standings.length < 2) return [];
  const owners = new Map<string, Standing>();
  const problems: Problem[] = [];
  const nameOf = ({ settings }: Standing): string => terminal.path(settings.path ?? settings.dir);
  for (const standing of standings) {
    for (const { path } of standing.outputs) {
      const rival = owners.get(path);
      owners.set(path, standing);
      if (!rival) continue;
      const files = [standing, rival].flatMap(({ product }) => product?.files ?? []);
      const message = `Both ${nameOf(rival)} and ${nameOf(standing)} write ${terminal.path(path)}.`;
      const fix = "Leave the type to one of them, or give one another `dir` or `filename`.";
      problems.push(error(files.find((file) => file.path === path)?.place, message, fix));
    }
  }
  for (const standing of standings) standing.orphans = standing.orphans.filter((path) => !owners.has(path));
  return problems;
}
