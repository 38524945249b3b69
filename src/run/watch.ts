import { dirname } from "node:path";
import { importedAmong } from "../cache/importers.js";
import type { Snapshot } from "../cache/snapshot.js";
import { SOURCE_FILE } from "../cache/watched-inputs.js";
import { reportGeneration } from "../cli/terminal/generate-report.js";
import { EXIT, type ExitCode, type Invocation } from "../cli/terminal/invocation.js";
import { withProgress } from "../cli/terminal/progress.js";
import type { Terminal } from "../cli/terminal/terminal.js";
import { unexpected } from "../cli/unexpected.js";
import { mergeInputs } from "../shared/inputs.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors } from "../shared/problems.js";
import { apply, intendedChanges, isWritten, snapshotOf } from "./apply.js";
import { type Survey, survey } from "./compare.js";
import { locateConfigs } from "./configs.js";
import { type Order, type Product, Workshop } from "./session.js";
import { Watcher } from "./watcher.js";

/** Below this many files a full run is as quick as a partial one, and it is all or nothing. */
const FEWEST_FILES_FOR_A_HEAD_START = 50;

/**
 * A full run holds up the next save's mock, so after a head start it waits for a lull: a long one where nothing imports
 * what was saved, since it will then most likely find nothing to do.
 */
const LULL_MILLISECONDS = { imported: 300, alone: 3000 };

/** Generates after every change, until a signal ends the process. It returns only if there is no config to follow. */
export async function watch(invocation: Invocation, terminal: Terminal): Promise<ExitCode> {
  const session = new Session(invocation, terminal);
  const { paths } = await locateConfigs(invocation);
  const hasSubject = invocation.package !== undefined || paths.some((path) => path && kindOf(path));
  await session.generateAll();
  if (!hasSubject) {
    session.workshop.close();
    return EXIT.badInput;
  }
  const watcher = new Watcher();
  for (;;) {
    watcher.follow([...session.snapshots.values()]);
    terminal.aside("Watching for changes.");
    for (let lull = Number.POSITIVE_INFINITY; lull > 0; ) {
      const changed = await watcher.changes(lull);
      if (changed.length === 0) break;
      terminal.debug(`changed: ${changed.map((path) => terminal.path(path)).join(", ")}`);
      lull = Math.min(lull, await session.giveHeadStart(changed));
    }
    await session.generateAll();
  }
}

class Session {
  readonly workshop: Workshop;
  snapshots = new Map<Product | undefined, Snapshot>();
  private lastGood: Survey | undefined;
  private isFailing = false;

  constructor(
    private readonly invocation: Invocation,
    private readonly terminal: Terminal,
  ) {
    this.workshop = new Workshop(invocation);
  }

  async generateAll(): Promise<void> {
    const { invocation, terminal } = this;
    const started = Date.now();
    const found = await withProgress(terminal, "Generating mocks", () => this.survey());
    const { standings, products, problems } = found;
    this.snapshots = new Map(products.map((product) => [product, snapshotOf(product, invocation.cwd)]));
    if (hasErrors(problems)) this.snapshots.set(undefined, await this.placesOfRemedy(started));

    const changesOf = new Map(standings.map((standing) => [standing, intendedChanges(standing)]));
    problems.push(...(await apply(changesOf, this.snapshots, invocation.cwd)));
    this.isFailing = hasErrors(problems);
    if (!this.isFailing) this.lastGood = found;
    await reportGeneration(this.isFailing ? new Map() : changesOf, problems, invocation, terminal);
  }

  /**
   * In a large project, writes the mocks of the saved files ahead of the full run, and says how long that run may wait.
   * Problems are left for it to report.
   */
  async giveHeadStart(changed: string[]): Promise<number> {
    const { invocation, terminal } = this;
    const standings = this.isFailing ? [] : (this.lastGood?.standings ?? []);
    const outputs = new Set(standings.flatMap((standing) => standing.outputs.map(({ path }) => path)));
    const isSource = (path: string): boolean => SOURCE_FILE.test(path) && !outputs.has(path) && kindOf(path) === "file";
    const isWorthIt = outputs.size >= FEWEST_FILES_FOR_A_HEAD_START && changed.length < outputs.size / 10;
    if (!isWorthIt || invocation.only.length > 0 || !standings.every(isWritten) || !changed.every(isSource)) return 0;

    const partial = await this.survey({ only: changed });
    const changesOf = new Map(partial.standings.map((standing) => [standing, standing.changes]));
    if (hasErrors([...partial.problems, ...(await apply(changesOf, this.snapshots, invocation.cwd))])) return 0;
    if (partial.standings.some(({ changes }) => changes.length > 0)) {
      await reportGeneration(changesOf, [], invocation, terminal);
    }
    const inputs = partial.products.flatMap((product) => product.inputs.files).filter((path) => !outputs.has(path));
    return importedAmong(changed, inputs).length > 0 ? LULL_MILLISECONDS.imported : LULL_MILLISECONDS.alone;
  }

  /** Files come and go under a watch, so even a fault that nothing expects may not recur. */
  private async survey(order: Order = {}): Promise<Survey> {
    const { invocation, terminal, workshop } = this;
    try {
      // Code that this process has loaded, a formatter's config or mocker itself, may be older than that on disk.
      return await survey(invocation, terminal, workshop, { cache: "ignore", mayPrint: true, ...order });
    } catch (cause) {
      workshop.close();
      return { standings: [], products: [], problems: [unexpected(cause)] };
    }
  }

  /** A run that fails stops reading early, and what mends it may lie anywhere in the project. */
  private async placesOfRemedy(started: number): Promise<Snapshot> {
    const { cwd } = this.invocation;
    const configs = (await locateConfigs(this.invocation)).paths.filter((path) => path !== undefined);
    const products = this.lastGood?.products ?? [];
    const trees = configs.length > 0 ? configs.map((path) => dirname(path)) : [cwd];
    const inputs = mergeInputs({ files: configs, trees }, ...products.map((product) => product.inputs));
    return snapshotOf({ inputs, files: [], exports: [], unmatched: new Map(), problems: [], started }, trees[0] ?? cwd);
  }
}
