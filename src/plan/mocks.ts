import { dirname } from "node:path";
import { labelOf, partKey, placeOfPart, type Setting, type Settings } from "../config/config.js";
import { templateOf } from "../config/merge.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import type { SettingName } from "../config/schema/settings.js";
import type { Placed, PlannedMock, TypeReplacement } from "../model/planned.js";
import { RUNNER_NAMES } from "../model/runners.js";
import { needsRunner, STYLES } from "../model/styles.js";
import type { Target } from "../model/targets.js";
import type { Runner } from "../model/template-model.js";
import { memoized } from "../shared/memo.js";
import { isExplicitPath, relativePath, resolvePath } from "../shared/paths.js";
import { error, type Place } from "../shared/problems.js";
import { code, listOf } from "../shared/quote.js";
import type { Claim } from "./claims.js";
import { defaultsFileOf } from "./defaults.js";
import type { OutputLocator } from "./output-locator.js";
import type { Planning } from "./planning.js";
import { detectRunners } from "./runner.js";

/** A planned mock with its path and settings, before the mocks are grouped into files. */
export interface MockEntry {
  mock: PlannedMock;
  path: string;
  settings: Settings;
  /** The files that ask for it, where it is made on demand. */
  askers?: ReadonlySet<string>;
}

/** Without any of these, a mock's name or file would be a guess. */
export const ESSENTIAL: readonly SettingName[] = ["dir", "filename", "mockname", "template"];

/** Gives each chosen type its mocks. */
export class MockPlanner {
  private readonly detect = memoized((folder: string) => detectRunners(folder, this.planning.reader));
  private readonly reportedManifests = new Set<string | undefined>();

  /** All that does not depend on the type, worked out once for the mocks that share their settings. */
  private readonly common = memoized((settings: Settings) => {
    const data = settings["template-data"];
    const keys = Object.keys(data?.value ?? {});
    const defaults = defaultsFileOf(settings, this.planning);
    return {
      ...(defaults && { defaults }),
      template: placed(templateOf(settings), settings.template?.place),
      model: this.planning.models.of(settings),
      requireTemplateSchema:
        settings["require-template-schema-exists"]?.value ?? DEFAULTS["require-template-schema-exists"],
      templateData: data?.value ?? {},
      templateDataPlaces: Object.fromEntries(keys.map((key) => [key, data && placeOfPart(data, key)])),
      // An empty list takes back one that was inherited.
      ...(settings.members?.value.length && { members: placedItems(settings.members) }),
      nested: placedItems(settings.nested),
      replaceTypes: this.replacements(settings),
    };
  });

  constructor(
    private readonly outputs: OutputLocator,
    private readonly planning: Planning,
  ) {}

  entriesOf({ owner, target, listings }: Claim): MockEntry[] {
    const wanted = this.planning.models.generatedFor(owner, target, listings);
    return wanted.flatMap(({ place, settings }) => this.entryOf(target, settings, place) ?? []);
  }

  /** Absent where the settings have an error. */
  entryOf(target: Target, settings: Settings, place: Place | undefined): MockEntry | undefined {
    if (settings.faulty?.some((name) => ESSENTIAL.includes(name))) return undefined;
    const common = this.common(settings);
    const output = this.outputs.of(target, settings, common.template.value, place);
    if (!output) return undefined;
    const { mockName, path } = output;
    const runner = this.runnerOf(settings, common.template, dirname(path));
    const templateSchema = placed(output.templateSchema, (settings["template-schema"] ?? settings.template)?.place);
    return { path, settings, mock: { ...common, target, mockName, runner, templateSchema, ...(place && { place }) } };
  }

  private runnerOf({ runner, faulty }: Settings, template: Placed<string>, folder: string): Runner {
    const { config, problems } = this.planning;
    const need = STYLES.get(template.value)?.takesFromRunner;
    if (runner?.value === "none" && need === "spies") {
      const message = `\`template: ${template.value}\` uses a runner's own spies, and ${labelOf("runner", runner)} is \`none\`.`;
      const fix = `Set \`runner\` to ${listOf(RUNNER_NAMES, "or")}, or use \`template: func\`.`;
      problems.push(error(template.place ?? runner.place, message, fix));
    }
    if (runner && runner.value !== "auto") return runner.value;
    if (need === "nothing") return "none";
    // In a monorepo each workspace has its own runner, so the search starts where the mock goes.
    const nearest = this.detect(folder);
    const { manifest, runners } = nearest.manifest ? nearest : this.detect(config.dir);
    if (runners.length === 1) return runners[0] as Runner;
    if (needsRunner(template.value) && !faulty?.includes("runner") && !this.reportedManifests.has(manifest)) {
      this.reportedManifests.add(manifest);
      const found = manifest
        ? `${relativePath(config.dir, manifest)} names ${listOf(runners, "and")}`
        : "no package.json names one in its `test` script or its dependencies";
      const how = config.path ? "Set `runner` to" : "Pass `--runner` with";
      const fix = `${how} ${listOf(RUNNER_NAMES, "or")}, or \`none\` if the tests call \`verify\` or \`verifyAll\` themselves.`;
      problems.push(error(runner?.place ?? config.place, `The test runner cannot be detected: ${found}.`, fix));
    }
    return "none";
  }

  private replacements({ "replace-type": setting }: Settings): TypeReplacement[] {
    return Object.entries(setting?.value ?? {}).flatMap(([module, types]) =>
      Object.entries(types).flatMap(([name, { "pkg-path": otherModule, "type-name": otherName }]) => {
        const place = setting && placeOfPart(setting, module, name);
        // A part with no place came from a flag or a variable, whose paths start elsewhere.
        const root = this.planning.config.settings["replace-type"];
        const base =
          root?.source && !setting?.parts?.has(partKey([module, name])) ? root.base : this.planning.config.dir;
        const located = (written: string): string => (isExplicitPath(written) ? resolvePath(base, written) : written);
        if (otherModule && otherName) {
          const [from, to] = [
            { module: located(module), name },
            { module: located(otherModule), name: otherName },
          ];
          return [{ from, to, ...(place && { place }) }];
        }
        const message = `\`replace-type\` for ${code(name)} has no \`${otherModule ? "type-name" : "pkg-path"}\`.`;
        this.planning.problems.push(error(place, message, "Write `{ pkg-path: other-module, type-name: OtherName }`."));
        return [];
      }),
    );
  }
}

export function placed<T>(value: T, place: Place | undefined): Placed<T> {
  return place ? { value, place } : { value };
}

function placedItems(setting: Setting<string[]> | undefined): Placed<string>[] {
  return setting?.value.map((item, index) => placed(item, placeOfPart(setting, index))) ?? [];
}
