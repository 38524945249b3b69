import type { Generation } from "../model/generation.js";
import type { PlannedFiles } from "../model/planned.js";
import { type Inputs, mergeInputs } from "../shared/inputs.js";
import type { Sources } from "../source/sources.js";
import type { Baseline, Reusable } from "./baseline.js";
import { DependencyFinder } from "./dependencies.js";
import { digest } from "./digest.js";
import { Fingerprints, templatesOf } from "./fingerprints.js";
import { takeSnapshot } from "./snapshot.js";
import { RECENT, type Stamps } from "./stamp.js";

/** Which planned files an earlier run has left up to date, and the baseline that this run leaves in its turn. */
export class Reuse {
  /** The paths of the files that are up to date on the disk. */
  readonly upToDate = new Set<string>();
  private readonly dependencies: DependencyFinder;
  private readonly fingerprints: Map<string, string>;
  private readonly templates: Set<string>;

  constructor(
    plans: PlannedFiles,
    private readonly sources: Sources,
    private readonly earlier: Reusable | undefined,
    private readonly stamps: Stamps,
  ) {
    const { compiler } = sources;
    const fingerprints = new Fingerprints(plans.configured, stamps);
    this.dependencies = compiler.guard(() => new DependencyFinder(sources, plans));
    this.fingerprints = compiler.guard(
      () => new Map(plans.files.map((file) => [file.path, fingerprints.of(file, this.dependencies.of(file))])),
    );
    for (const group of sources.sharingFiles(plans)) {
      const whole = digest(group.map((path) => this.fingerprints.get(path)).join());
      for (const path of group) this.fingerprints.set(path, whole);
    }
    this.templates = new Set(plans.files.flatMap(templatesOf));
    for (const [path, fingerprint] of this.fingerprints) {
      if (earlier?.generated[path] === fingerprint) this.upToDate.add(path);
    }
  }

  /**
   * For a run that had no error, while its Programs are still loaded. `configInputs` count for no mock by themselves,
   * since all that they decide is in the plans.
   */
  baselineAfter(generation: Generation, configInputs: Partial<Inputs>): Baseline {
    const { earlier, fingerprints, templates, stamps, upToDate } = this;
    const { compiler, reader } = this.sources;
    const mentioned = [
      ...generation.problems.flatMap(({ place }) => place?.file ?? []),
      ...(generation.unproduced?.sources ?? []),
    ];
    const summary = compiler.guard(() => this.dependencies.summary(mentioned));

    const inputs = reader.inputs();
    // This run skipped the reads for up-to-date files and unchanged Programs, so it carries those inputs over.
    const inherited =
      upToDate.size > 0 || earlier?.samePrograms ? { files: earlier?.sharedFiles, variables: earlier?.variables } : {};
    const { files, variables } = mergeInputs(inputs, inherited);
    const sharedFiles = files.filter((path) => !templates.has(path) && !fingerprints.has(path));
    const sources = inputs.sources.filter((path) => !fingerprints.has(path) || path in summary.importSections);
    const all = mergeInputs({ ...inputs, files: [...sharedFiles, ...templates], sources, variables }, configInputs);
    const snapshot = takeSnapshot(all, [...fingerprints.keys()], stamps);
    snapshot.lookups = { ...earlier?.samePrograms?.lookups, ...snapshot.lookups };

    // The compiler may have read another text of a file that changed during the run.
    const importSections = Object.entries(summary.importSections).filter(([path]) => snapshot.files[path] !== RECENT);
    const isAnyRecent = importSections.length < Object.keys(summary.importSections).length;
    // A later run can repeat a warning about a file only by generating it again.
    const keepable = generation.outputs.filter(({ path }) => !generation.hasProblemsInFiles || upToDate.has(path));
    return {
      ...summary,
      importSections: Object.fromEntries(importSections),
      loadOrders: isAnyRecent ? [] : summary.loadOrders,
      started: stamps.started,
      needsReads: compiler.disk.hasChosenDeclarations,
      generated: Object.fromEntries(keepable.map(({ path }) => [path, fingerprints.get(path) as string])),
      snapshot,
      sharedFiles,
      variables: all.variables,
    };
  }
}
