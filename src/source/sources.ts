import type { DescribedFile } from "../model/described.js";
import type { PlannedFile } from "../model/planned.js";
import type { Findings, Search } from "../model/targets.js";
import type { Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { describeFiles } from "./describe/describe.js";
import { Finder } from "./find/finder.js";
import type { Compiler } from "./program/compiler.js";
import { loadProjects } from "./program/load.js";

/** The project's types for the length of one run: first `find`, then `describe` what was found. */
export class Sources {
  /** Those of the steps so far. */
  readonly problems: Problem[] = [];
  private readonly finder = new Finder(this.problems);

  constructor(
    private readonly compiler: Compiler,
    private readonly reader: Reader,
  ) {}

  find(searches: readonly Search[]): Findings[] {
    return this.compiler.guard(() => {
      const { opened, problems } = loadProjects(this.compiler, searches, this.reader);
      this.problems.push(...problems);
      return this.finder.find(searches, opened);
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
}
