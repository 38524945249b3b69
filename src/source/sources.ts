import { type Inputs, mergeInputs } from "../inputs.js";
import type { PlannedFile } from "../plan/planned.js";
import type { Problem } from "../problems.js";
import type { Compiler } from "./compiler.js";
import { describeFiles } from "./describe.js";
import type { DescribedFile } from "./described.js";
import { Finder } from "./finder.js";
import { type Loaded, loadProjects } from "./load.js";
import type { Findings, Search } from "./targets.js";

/** The project's types for the length of one run: first `find`, then `describe` what was found. */
export class Sources {
  private readonly finder = new Finder();
  private loaded: Loaded | undefined;

  constructor(private readonly compiler: Compiler) {}

  find(searches: readonly Search[]): Findings[] {
    return this.compiler.guard(() => {
      this.loaded = loadProjects(this.compiler, searches);
      return this.finder.find(searches, this.loaded.opened);
    });
  }

  /** The problems are those of both steps. */
  describe(plans: readonly PlannedFile[]): { files: DescribedFile[]; problems: Problem[]; inputs: Inputs } {
    return this.compiler.guard(() => {
      const { files, problems } = describeFiles(this.compiler, plans, this.finder.located);
      return {
        files,
        problems: [...(this.loaded?.problems ?? []), ...this.finder.problems, ...problems],
        inputs: this.loaded?.inputs() ?? mergeInputs(),
      };
    });
  }
}
