// Which template each type gets, and what that template needs to be told of it.

import type { InterfaceEntry, Setting, Settings } from "../config/config.js";
import { readDirectives } from "../config/directives.js";
import { mergeSettings, mocksOf, templateOf } from "../config/merge.js";
import { DEFAULTS } from "../config/schema/defaults.js";
import { type ModelKind, STYLES } from "../model/styles.js";
import { type Target, WHOLE_MODULE } from "../model/targets.js";
import { memoized } from "../shared/memo.js";
import type { Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { attempt } from "../shared/system-error.js";
import { isOnDemand, type Package } from "./packages.js";

const COMMENT = /\{\{~?!--.*?--~?\}\}|\{\{~?!.*?\}\}/gs;
const MODEL_FIELD = /\{\{[^}]*?(?<!templateData\.|["'])\b(data|harness|module)Model\b/;

/** What `all` chooses from where `kinds` is not set. */
const DEFAULT_KINDS: Record<ModelKind, readonly string[]> = {
  members: DEFAULTS.kinds,
  data: ["data"],
  harness: ["class"],
  module: ["value"],
};

const REFUSALS: Record<ModelKind, string> = {
  members: "cannot be mocked",
  data: "cannot have a builder",
  harness: "cannot have a harness",
  module: "cannot be replaced as a module",
};

export class Models {
  /** A user's template asks for a model by naming its field. One that cannot be read is reported when it is rendered. */
  private readonly ofTemplate = memoized((template: string): ModelKind => {
    const style = STYLES.get(template);
    if (style) return style.model;
    const path = this.reader.resolve(template, this.configDir);
    const text = (path && attempt(() => this.reader.text(path))) ?? "";
    return (MODEL_FIELD.exec(text.replace(COMMENT, ""))?.[1] as ModelKind | undefined) ?? "members";
  });

  /** The package's settings for its plain data. */
  private readonly forData = memoized(
    ({ settings }: Package): Settings =>
      this.of(settings) === "data" ? settings : this.withTemplate(settings, { ...settings.kinds, value: "data" }),
  );

  /** The package's settings for a type that it lists beside its module. */
  private readonly forTypes = memoized(
    ({ settings }: Package): Settings =>
      this.of(settings) === "module" ? this.withTemplate(settings, { value: DEFAULTS.template }) : settings,
  );

  constructor(
    private readonly reader: Reader,
    private readonly configDir: string,
    private readonly problems: Problem[],
  ) {}

  readonly of = memoized((settings: Settings): ModelKind => this.ofTemplate(templateOf(settings)));

  kindsOf({ settings }: Pick<Package, "settings">): readonly string[] {
    return settings.kinds?.value ?? DEFAULT_KINDS[this.of(settings)];
  }

  /** The models, other than `members`, that some type of the package may need. */
  neededIn(owner: Package): ModelKind[] {
    const listed = owner.entry.interfaces.flatMap((entry) => mocksOf(entry, owner.settings));
    const all = [owner, ...listed].map(({ settings }) => this.of(settings));
    if (this.kindsOf(owner).includes("data")) all.push("data");
    return [...new Set(all)].filter((model) => model !== "members");
  }

  /** Whether the package's `kinds` gives the type the `data` template. */
  takesAsData(owner: Package, { isData }: Target): boolean {
    return isData === true && this.kindsOf(owner).includes("data");
  }

  /** The settings of each mock that the type gets, as it is listed or else by the package's rule. */
  wantedFor(owner: Package, target: Target, listings: readonly InterfaceEntry[]): InterfaceEntry["configs"] {
    const isListedType = listings.length > 0 && target.exportName !== WHOLE_MODULE;
    const own = isListedType ? this.forTypes(owner) : owner.settings;
    const settings = this.takesAsData(owner, target) ? this.forData(owner) : own;
    const configured =
      listings.length > 0
        ? listings.flatMap((entry) => mocksOf(entry, settings))
        : [{ ...(owner.entry.place && { place: owner.entry.place }), settings }];
    return configured.map((mock) => ({ ...mock, settings: this.withDirectives(mock.settings, target) }));
  }

  /** As in mockery, a type's directives override every level of the config. */
  withDirectives(settings: Settings, { directives }: Target): Settings {
    if (!directives) return settings;
    return mergeSettings(settings, readDirectives(directives, this.configDir, templateOf(settings), this.problems));
  }

  /** Those of `wantedFor` that are not turned off. */
  generatedFor(owner: Package, target: Target, listings: readonly InterfaceEntry[]): InterfaceEntry["configs"] {
    return this.wantedFor(owner, target, listings).filter(({ settings }) => settings.generate?.value !== false);
  }

  /** Why the type cannot have what these settings ask for: "cannot be mocked: it is an enum". */
  obstacleTo(target: Target, settings: Settings): string | undefined {
    const model = this.of(settings);
    if (model === "module" && target.exportName !== WHOLE_MODULE) return `${REFUSALS.module}: it is only one export`;
    const reason = model === "members" ? target.obstacle : target.obstacles?.[model];
    return reason && `${REFUSALS[model]}: ${reason}`;
  }

  /** Whether each of the package's files gets a module's mock, unasked and with no listing. */
  takesModules(owner: Package): boolean {
    return this.of(owner.settings) === "module" && !isOnDemand(owner);
  }

  private withTemplate(settings: Settings, template: Pick<Setting<string>, "value" | "place">): Settings {
    const { "template-schema": _, ...kept } = settings;
    return mergeSettings(kept, { template: { ...template, base: this.configDir } });
  }
}
