import type { Type } from "typescript/sync";
import { memoized, once } from "../../shared/memo.js";
import { error, type Problem } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import type { Code } from "../data/code.js";
import type { Namer } from "../names/namer.js";
import type { Project } from "../program/project.js";
import { earlyUsesIn } from "./early-uses.js";
import { isFor } from "./matching.js";
import { type DefaultFunction, readDefaults } from "./read-defaults.js";

/** The functions of one `defaults` file, as one Program sees them. The file is read as types, and never run. */
export class Defaults {
  /** Those with the fewest type parameters first, so `Observable<User>` wins over `Observable<T>`. */
  private readonly functions: DefaultFunction[] = [];
  /** The function that is the default for a type. */
  readonly of = memoized((type: Type) => this.functions.find((each) => isFor(this.project, each, type)));

  /** Where the file uses each import while it loads. */
  readonly earlyUses = once(() => {
    const file = this.project.program.getSourceFile(this.path);
    return file && earlyUsesIn(file);
  });

  /** Adds to `problems` what is wrong with the file. */
  constructor(
    private readonly project: Project,
    private readonly path: string,
    problems: Problem[],
  ) {
    for (const each of readDefaults(project, path, problems)) {
      const twin = this.functions.find(
        (other) => isFor(project, other, each.result) && isFor(project, each, other.result),
      );
      if (twin) {
        const message = `${code(each.name)} is a second default for the type of ${code(twin.name)}, on line ${twin.place.line}.`;
        problems.push(error(each.place, message, "Export only one of them."));
      } else this.functions.push(each);
    }
    this.functions.sort((a, b) => a.typeParameters.length - b.typeParameters.length);
  }
}

/** The function as a value, in the namer's file. */
export function nameOfDefault({ path, name, symbol }: DefaultFunction, namer: Namer): Code {
  return namer.exportOf({ file: path }, name, symbol, "value");
}
