import { dirname, extname } from "node:path";
import type { PlannedMock } from "../../model/planned.js";
import { memo, memoized, once } from "../../shared/memo.js";
import type { Problem } from "../../shared/problems.js";
import { Defaults } from "../defaults/defaults.js";
import type { Located } from "../find/lookup.js";
import { Namer } from "../names/namer.js";
import { resolveReplacements } from "../names/replacements.js";
import { WrittenNames } from "../names/written-names.js";
import { Printer } from "../print/printer.js";
import { Restatements } from "../print/restatements.js";
import type { Project } from "../program/project.js";
import type { Tools } from "./subject.js";
import { Zeros } from "./zero.js";

/** Hands out the `Tools` of one Program. Mocks for which they would be alike share them. */
export class Toolbox {
  readonly names: WrittenNames;
  /** Reads a `defaults` file, and adds its problems, once. */
  readonly defaultsAt = memoized((path: string) => new Defaults(this.project, path, this.problems));
  private readonly zeros: Zeros;
  /** By origin, output folder and replacements, which are all that a name depends on, and by defaults. */
  private readonly tools = new Map<string, Tools>();

  constructor(
    readonly project: Project,
    private readonly problems: Problem[],
  ) {
    this.names = new WrittenNames(project);
    this.zeros = new Zeros(project, this.names);
  }

  /** `path` is the output file. */
  toolsFor({ exporter }: Located, { replaceTypes, defaults }: PlannedMock, path: string): Tools {
    const { project, names, zeros } = this;
    return memo(
      this.tools,
      JSON.stringify([exporter?.ref, dirname(path), extname(path), replaceTypes, defaults]),
      () => {
        const namer = new Namer(project, {
          path,
          origin: exporter,
          replacements: resolveReplacements(project, replaceTypes, path),
        });
        const restating = once(() => toolsWith(new Restatements(namer, names).namer));
        const toolsWith = (own: Namer): Tools => ({
          project,
          namer: own,
          printer: new Printer(own),
          names,
          zeros,
          defaults: defaults === undefined ? undefined : this.defaultsAt(defaults),
          restating,
        });
        return toolsWith(namer);
      },
    );
  }
}
