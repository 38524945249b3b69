import { isAbsolute } from "node:path";
import type { PlannedFile, PlannedMock } from "../model/planned.js";
import { memoized, once } from "../shared/memo.js";
import type { Dependencies } from "./dependencies.js";
import { digest } from "./digest.js";
import type { Dependency, GlobalInputs } from "./program-inputs.js";
import { RECENT, type Stamps } from "./stamp.js";

/** The fields of a plan that hold positions in a file. No generated text shows them, so a moved line is no change. */
const PLACES = new Set(["place", "templateDataPlaces", "id"]);

/** Gives a digest of all that a generated file's text depends on, apart from a baseline's `sharedFiles` and `variables`. */
export class Fingerprints {
  /** A file that changed during the run gets a value that no other run gives it. */
  private readonly ofFile = (path: string): string => {
    const stamp = this.stamps.of(path);
    return stamp === RECENT ? `${RECENT} ${this.stamps.started}` : stamp;
  };
  private readonly ofDependency = memoized(({ path, position, imports }: Dependency) =>
    digest([path, this.ofFile(path), position, ...imports].join("\0")),
  );
  private readonly ofGlobalInputs = memoized(({ settings, files }: GlobalInputs) =>
    digest(JSON.stringify([settings, files.map(({ path, imports }) => [path, this.ofFile(path), imports])])),
  );
  /** A harness imports the config's other mocks. */
  private readonly ofConfigured = once(() => digest(this.configured.map(settingsOf).join()));

  constructor(
    private readonly configured: readonly PlannedFile[],
    private readonly stamps: Stamps,
  ) {}

  of(plan: PlannedFile, { globalInputs, files, imports }: Dependencies): string {
    const parts = [
      settingsOf(plan),
      JSON.stringify(imports),
      ...templatesOf(plan).map(this.ofFile),
      ...globalInputs.map(this.ofGlobalInputs),
      ...files.map(this.ofDependency),
      plan.mocks.some(({ model }) => model === "harness") ? this.ofConfigured() : "",
    ];
    return digest(parts.join("\n"));
  }
}

/** The files of the user's own templates. */
export function templatesOf({ mocks }: PlannedFile): string[] {
  return mocks.map(({ template }) => template.value).filter((value) => isAbsolute(value));
}

function settingsOf(plan: PlannedFile): string {
  const settings = JSON.stringify(plan, (key, value) =>
    PLACES.has(key) || key === "templateData" ? undefined : value,
  );
  return settings + plan.mocks.map(dataOf).join();
}

/** The user's data may have any key, and YAML has numbers that JSON lacks. */
function dataOf({ templateData }: PlannedMock): string {
  return JSON.stringify(templateData, (_, value) => (typeof value === "number" ? `\0${value}` : value));
}
