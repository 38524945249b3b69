import type { Dependencies, Reach } from "../model/dependencies.js";
import type { Output } from "../model/generation.js";
import type { PlannedFile, PlannedFiles } from "../model/planned.js";
import { type Inputs, mergeInputs } from "../shared/inputs.js";
import { Fingerprints, templatesOf } from "./fingerprints.js";
import { headDigest, type Reusable, type Trace } from "./review.js";
import { takeSnapshot } from "./snapshot.js";
import { UNSURE } from "./stamp.js";

/** The cache's part in one run: it picks the files to generate again, and then makes the trace for the next run. */
export class Reuse {
  private readonly fingerprints = new Map<string, string>();
  private readonly templates = new Set<string>();
  private keepsAny = false;
  private ending: { reach: Reach; keepable: readonly Output[] } | undefined;

  /** `started` is a time before `earlier` was compared with the disk. */
  constructor(
    private readonly earlier: Reusable | undefined,
    private readonly started: number,
  ) {}

  /** The files whose text may differ from what the earlier run left on the disk. */
  staleAmong(
    { files, configured }: PlannedFiles,
    dependencies: { of(file: PlannedFile): Dependencies },
  ): PlannedFile[] {
    const fingerprints = new Fingerprints(configured, this.started);
    for (const file of files) {
      this.fingerprints.set(file.path, fingerprints.of(file, dependencies.of(file)));
      for (const path of templatesOf(file)) this.templates.add(path);
    }
    const stale = files.filter(
      ({ path }) => this.fingerprints.get(path) !== this.earlier?.generated[path]?.fingerprint,
    );
    this.keepsAny = stale.length < files.length;
    return stale;
  }

  /** The names in a file that is not stale. */
  mocksIn(path: string): string[] | undefined {
    return this.earlier?.generated[path]?.mocks;
  }

  /** Ends a run that had no error. A later one may keep the files of `keepable`. */
  finish(reach: Reach, keepable: readonly Output[]): void {
    this.ending = { reach, keepable };
  }

  /** `inputs` are the stages', and those `ofConfig` reach a mock only through its plan. Undefined unless it finished. */
  trace(inputs: Inputs, ofConfig: Partial<Inputs>, needsReads: boolean): Trace | undefined {
    if (!this.ending) return undefined;
    const { reach, keepable } = this.ending;
    const { earlier, fingerprints, templates } = this;
    // This run did not read again what only the kept files need, nor what only a new Program would.
    const inherited =
      this.keepsAny || earlier?.samePrograms ? { files: earlier?.shared, variables: earlier?.variables } : {};
    const { files, variables } = mergeInputs(inputs, inherited);
    const shared = files.filter((path) => !templates.has(path) && !fingerprints.has(path));
    const sources = inputs.sources.filter((path) => !fingerprints.has(path) || reach.heads.has(path));
    const all = mergeInputs({ ...inputs, files: [...shared, ...templates], sources, variables }, ofConfig);

    const snapshot = takeSnapshot(all, [...fingerprints.keys()], this.started);
    snapshot.lookups = { ...earlier?.samePrograms?.lookups, ...snapshot.lookups };
    // The compiler may have read another text than the one that such a head is from.
    const heads = [...reach.heads].filter(([path]) => snapshot.files[path] !== UNSURE);
    return {
      ...reach,
      started: this.started,
      needsReads,
      heads: Object.fromEntries(heads.map(([path, head]) => [path, headDigest(path, head)])),
      generated: Object.fromEntries(
        keepable.map(({ path, mocks }) => [path, { fingerprint: fingerprints.get(path) as string, mocks }]),
      ),
      snapshot,
      shared,
      variables: all.variables,
    };
  }
}
