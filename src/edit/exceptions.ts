// What a first config needs beyond `all: true`, so that it generates for the project as it stands.

import { basename, dirname } from "node:path";
import type { ListedExport } from "../model/planned.js";
import { SOURCE_EXTENSION } from "../plan/keys.js";
import { fileIdentity } from "../shared/file-identity.js";
import { isInNodeModules, kindOf } from "../shared/paths.js";
import { error, type Problem } from "../shared/problems.js";
import { TEXT_FUNCTIONS } from "../shared/text-functions.js";
import type { Tried } from "./trial.js";

export class Exceptions {
  /** The source files that cannot be read or parsed. */
  readonly files = new Set<string>();
  /** The names of the types that cannot be mocked. */
  readonly names = new Set<string>();
  /** For each source file whose mocks cannot go to the default path, the setting that sends them elsewhere. */
  readonly moved = new Map<string, { dir: string } | { filename: string }>();
  /** The errors that the files and names were left out for. */
  readonly reasons: Problem[] = [];

  /** `dir` is the config's folder. `hasFiles` is false for a module, whose files the config cannot name. */
  constructor(
    private readonly dir: string,
    private readonly hasFiles: boolean,
  ) {}

  /** Adds the exceptions that the errors of a trial call for. False where it knows of none that would help. */
  addFor(tried: Tried): boolean {
    const count = (): number => this.files.size + this.names.size + this.moved.size;
    const before = count();
    const errors = tried.problems.filter(({ severity }) => severity === "error");
    if (errors.length === 0) return false;

    const mocked = tried.exports.filter(({ mocks }) => mocks.length > 0);
    const made = new Set(tried.files.flatMap(({ path, mocks }) => mocks.map(({ name }) => `${path} ${name}`)));
    const failed = mocked.filter(
      ({ place, mocks }) =>
        mocks.some(({ path, name }) => !made.has(`${path} ${name}`)) || errors.some((each) => each.place === place),
    );
    for (const { name } of failed) this.names.add(name);
    const inSources = errors.filter(({ place }) => place && SOURCE_EXTENSION.test(place.file));
    // An error that is tied to no single mock is about the whole file: it cannot be read, or parsed.
    for (const { place } of failed.length === 0 && this.hasFiles ? inSources : [])
      this.files.add(place?.file as string);
    this.reasons.push(...inSources);

    // A type that was just left out may have been one side of a clash.
    if (count() === before) this.move(misplaced(mocked, tried.blocked));
    return count() > before;
  }

  /** Where moving is not possible, or has not helped, the type is left out. */
  private move(exports: readonly ListedExport[]): void {
    const movedBefore = new Set(this.moved.keys());
    for (const { name, place, mocks } of exports) {
      const { file } = place;
      if (!this.hasFiles || movedBefore.has(file) || isInNodeModules(file, this.dir)) {
        this.names.add(name);
        this.reasons.push(error(place, `The mock of ${name} has no free path.`, "Give it a `filename` of its own."));
      } else if (mocks.some(({ path }) => kindOf(dirname(path)) === "file")) {
        this.moved.set(file, { dir: "{{InterfaceDir}}/generated-mocks" });
      } else {
        // `store.tsx` keeps its extension, since `store.ts` may be beside it.
        const prefix = TEXT_FUNCTIONS.kebabcase(basename(file, ".ts"));
        this.moved.set(file, { filename: `${prefix}.{{kebabcase InterfaceName}}.mock.ts` });
      }
    }
  }
}

/** The exports whose mocks are blocked, and those after the first that have one name and one path. */
function misplaced(exports: readonly ListedExport[], blocked: readonly string[]): ListedExport[] {
  const identityOf = fileIdentity();
  const taken = new Set<string>();
  return exports.filter(({ mocks }) =>
    mocks.some(({ path, name }) => {
      const size = taken.size;
      return blocked.includes(path) || taken.add(`${identityOf(path)} ${name}`).size === size;
    }),
  );
}
