import { dirname } from "node:path";
import { isAtOrUnder, kindOf } from "../config/paths.js";
import { mergeInputs } from "../inputs.js";
import type { Snapshot } from "../output/snapshot.js";
import { hasErrors } from "../problems.js";
import { apply, intendedChanges, isWritten, snapshotOf } from "./apply.js";
import { locateConfigs } from "./configs.js";
import { reportGeneration } from "./generate-report.js";
import { EXIT, type ExitCode, type Invocation } from "./invocation.js";
import { withProgress } from "./progress.js";
import { type Survey, survey } from "./survey.js";
import type { Terminal } from "./terminal.js";
import { unexpected } from "./unexpected.js";
import { Watcher } from "./watcher.js";
import { type Order, type Product, Workshop } from "./workshop.js";

/** Below this many files a full run is as quick as a partial one, and it is all or nothing. */
const FEWEST_FILES_FOR_A_HEAD_START = 50;

/** How long a full run waits for another save, which it would hold up. */
const LULL_MILLISECONDS = 300;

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
    let changed = await watcher.changes();
    terminal.debug(`changed: ${changed.map((path) => terminal.path(path)).join(", ")}`);
    while (await session.giveHeadStart(changed)) changed = await watcher.changes(LULL_MILLISECONDS);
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
   * In a large project, writes the mocks of the saved files ahead of the full run, and says whether it did.
   * Problems are left for that run to report.
   */
  async giveHeadStart(changed: readonly string[]): Promise<boolean> {
    const { invocation, terminal } = this;
    const standings = this.isFailing ? [] : (this.lastGood?.standings ?? []);
    const outputs = new Set(standings.flatMap((standing) => standing.outputs.map(({ path }) => path)));
    const isWanted = (path: string): boolean =>
      invocation.only.length === 0 || invocation.only.some((folder) => isAtOrUnder(path, folder));
    const only = changed.filter(
      (path) => /\.[cm]?[jt]sx?$/.test(path) && !outputs.has(path) && isWanted(path) && kindOf(path),
    );
    const isWorthIt =
      outputs.size >= FEWEST_FILES_FOR_A_HEAD_START && only.length > 0 && only.length < outputs.size / 10;
    if (!isWorthIt || !standings.every(isWritten)) return false;

    const partial = await this.survey({ only });
    const changesOf = new Map(partial.standings.map((standing) => [standing, standing.changes]));
    if (partial.standings.every(({ changes }) => changes.length === 0)) return false;
    if (hasErrors(await apply(changesOf, this.snapshots, invocation.cwd))) return false;
    await reportGeneration(changesOf, [], invocation, terminal);
    return true;
  }

  /** Files come and go under a watch, so even a fault that nothing expects may not recur. */
  private async survey(order: Order = {}): Promise<Survey> {
    const { invocation, terminal, workshop } = this;
    try {
      return await survey(invocation, terminal, workshop, { trustsCache: false, mayPrint: true, ...order });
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
    return snapshotOf({ inputs, files: [], exports: [], problems: [], started }, trees[0] ?? cwd);
  }
}
