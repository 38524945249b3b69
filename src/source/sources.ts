import type { DescribedFile } from "../model/described.js";
import type { PlannedFile } from "../model/planned.js";
import type { Findings, Search } from "../model/targets.js";
import { type Inputs, mergeInputs } from "../shared/inputs.js";
import type { Problem } from "../shared/problems.js";
import { describeFiles } from "./describe/describe.js";
import { Finder } from "./find/finder.js";
import type { Compiler } from "./program/compiler.js";
import { type Loaded, loadProjects } from "./program/load.js";

/** The project's types for the length of one run: first `find`, then `describe` what was found. */
export class Sources {
  /** Those of the steps so far. */
  readonly problems: Problem[] = [];
  private readonly finder = new Finder(this.problems);
  private loaded: Loaded | undefined;

  constructor(private readonly compiler: Compiler) {}

  find(searches: readonly Search[]): Findings[] {
    return this.compiler.guard(() => {
      this.loaded = loadProjects(this.compiler, searches);
      this.problems.push(...this.loaded.problems);
      return this.finder.find(searches, this.loaded.opened);
    });
  }

  /** In no particular order. */
  *describe(plans: readonly PlannedFile[]): Generator<DescribedFile> {
    const files = describeFiles(this.compiler, plans, this.finder.located, this.problems);
    for (;;) {
      const next = this.compiler.guard(() => files.next());
      if (next.done) return;
      yield next.value;
    }
  }

  inputs(): Inputs {
    return this.compiler.guard(() => this.loaded?.inputs() ?? mergeInputs());
  }
}
