import { isAbsolute } from "node:path";
import type { Dependencies, Dependency, Foundation } from "../model/dependencies.js";
import type { PlannedFile, PlannedMock } from "../model/planned.js";
import { memoized, once } from "../shared/memo.js";
import { digest } from "./digest.js";
import { stampSince, UNSURE } from "./stamp.js";

/** These say where a thing is written, which no generated file shows. */
const PLACES = new Set(["place", "templateDataPlaces", "id"]);

/** Sums up all that a file's text depends on, apart from the inputs that the cache takes every file to depend on. */
export class Fingerprints {
  private readonly ofFile = memoized((path: string) => {
    const stamp = stampSince(path, this.started);
    return stamp === UNSURE ? `${UNSURE} ${this.started}` : stamp;
  });
  private readonly ofDependency = memoized(({ path, position, imports }: Dependency) =>
    digest([path, this.ofFile(path), position, ...imports].join("\0")),
  );
  private readonly ofFoundation = memoized(({ settings, files }: Foundation) =>
    digest(JSON.stringify([settings, files.map(({ path, imports }) => [path, this.ofFile(path), imports])])),
  );
  /** A harness imports the config's other mocks. */
  private readonly ofConfigured = once(() => digest(this.configured.map(settingsOf).join()));

  /** `started` is a time before any file was read. */
  constructor(
    private readonly configured: readonly PlannedFile[],
    private readonly started: number,
  ) {}

  of(plan: PlannedFile, { foundations, files, importExtension }: Dependencies): string {
    const parts = [
      settingsOf(plan),
      importExtension,
      ...templatesOf(plan).map(this.ofFile),
      ...foundations.map(this.ofFoundation),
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
