// What an `on-demand` package could generate for each of its exports, and under which name and path.

import type { InterfaceEntry, Setting, Settings } from "../config/config.js";
import { templated } from "../config/expressions/templated.js";
import { mergeSettings, templateOf } from "../config/merge.js";
import { STYLES } from "../model/styles.js";
import { type Findings, type Target, WHOLE_MODULE } from "../model/targets.js";
import { groupBy } from "../shared/collections.js";
import { memoized } from "../shared/memo.js";
import { toPattern } from "../shared/pattern.js";
import type { Place } from "../shared/problems.js";
import { isInstalled } from "../shared/source-files.js";
import { moreDirect } from "./claims.js";
import { ESSENTIAL, type MockEntry } from "./mocks.js";
import { OutputLocator } from "./output-locator.js";
import { isOnDemand, type Package } from "./packages.js";
import { Planning } from "./planning.js";
import type { SourceFiles } from "./source-files.js";

interface Kind {
  /** The built-in that makes it, unless the package's own `template` is of this kind. */
  template: string;
  /** `export` is each type and value that a file exports, and `module` the file or the package as a whole. */
  madeOf: "export" | "module";
}

/** The kinds of thing that a file may ask for. */
const KINDS: readonly Kind[] = [
  { template: "expect", madeOf: "export" },
  { template: "data", madeOf: "export" },
  { template: "harness", madeOf: "export" },
  { template: "module", madeOf: "module" },
];

/** A name that a file may ask for. */
export interface Offer {
  name: string;
  path: string;
  target: Target;
  settings: Settings;
  /** Absent where the config makes it in any case. */
  owner?: Package;
  /** Where the config offers it. */
  place?: Place | undefined;
  /**
   * Set where a type of another file would get the same name and path. It is this offer in a sub-folder named after its
   * source file: `mocks/disk/store.mock.ts` for the `Store` of `disk.ts`.
   */
  inSubfolder?: Offer;
  /** Whether it is another offer's `inSubfolder`. Only an import of its path asks for it. */
  isInSubfolder?: boolean;
}

interface Export {
  owner: Package;
  target: Target;
  listing: InterfaceEntry | undefined;
}

/** All that the config makes, and all that it would make if asked. */
export function offersOf(
  found: ReadonlyMap<Package, Findings[]>,
  configured: readonly MockEntry[],
  files: SourceFiles,
  planning: Planning,
): Offer[] {
  const kindFor = memoized((settings: Settings) => kindMadeBy(settings, planning));
  const settingsFor = memoized((settings: Settings) =>
    KINDS.map((kind) => (kindFor(settings) === kind ? settings : withTemplate(settings, kind.template, planning))),
  );
  const made = new Set(configured.map(({ mock, settings }) => `${mock.target.id} ${kindFor(settings)?.template}`));
  const offers: Offer[] = configured.map(({ mock, path, settings }) => ({
    name: mock.mockName,
    path,
    target: mock.target,
    settings,
  }));

  for (const [owner, exports] of groupBy(exportsOf(found, files), (each) => each.owner)) {
    // A setting such as `mockname` may fail for exports that no test wants, so it is reported only if it fails for all.
    const scratch = new Planning(planning.config, planning.reader);
    const outputs = new OutputLocator(scratch);
    let isAnyPossible = false;
    for (const { target, listing } of exports) {
      const base = planning.models.withDirectives(mergeSettings(owner.settings, listing?.settings ?? {}), target);
      if (base.generate?.value === false || base.faulty?.some((name) => ESSENTIAL.includes(name))) continue;
      const place = listing?.place ?? owner.entry.place;
      for (const [index, { template, madeOf }] of KINDS.entries()) {
        if ((madeOf === "module") !== isModule(target) || made.has(`${target.id} ${template}`)) continue;
        const settings = settingsFor(base)[index] as Settings;
        const output = outputs.of(target, settings, templateOf(settings), place);
        if (output) offers.push({ name: output.mockName, path: output.path, target, settings, owner, place });
        isAnyPossible ||= output !== undefined && settings === base;
      }
    }
    if (!isAnyPossible) planning.problems.push(...scratch.problems);
  }
  return [...offers, ...addSubfolderOffers(offers, planning)];
}

/** Gives each offer that needs one its `inSubfolder`, and returns those. */
function addSubfolderOffers(offers: readonly Offer[], { config, reader }: Planning): Offer[] {
  const outputs = new OutputLocator(new Planning(config, reader));
  const namesakes = [...groupBy(offers, ({ name, path }) => `${name} ${path}`).values()]
    .filter((group) => group.some(({ target }) => target.place.file !== group[0]?.target.place.file))
    .flat();
  return namesakes.flatMap((offer) => {
    const { target, owner, place } = offer;
    if (!owner) return [];
    const template = templateOf(offer.settings);
    const dir = offer.settings.dir ?? {
      value: outputs.defaults(template, target.origin.kind !== "file").dir,
      base: config.dir,
    };
    const settings = { ...offer.settings, dir: { ...dir, value: `${dir.value || "."}/{{InterfaceFileStem}}` } };
    const output = outputs.of(target, settings, template, place);
    if (!output) return [];
    offer.inSubfolder = { ...offer, path: output.path, settings, isInSubfolder: true };
    return offer.inSubfolder;
  });
}

function isModule({ exportName }: Target): boolean {
  return exportName === WHOLE_MODULE;
}

/** A user's template is of the kind whose model it reads. */
function kindMadeBy(settings: Settings, { models }: Planning): Kind | undefined {
  return (
    KINDS.find(({ template }) => template === templateOf(settings)) ??
    KINDS.find(({ template }) => STYLES.get(template)?.model === models.of(settings))
  );
}

/**
 * The settings for another kind than theirs. `mockname: Fake{{InterfaceName}}` is meant for mocks, and would give the
 * builder the same name, so a name or a file name is kept only where it varies with the kind.
 */
function withTemplate(settings: Settings, template: string, { config }: Planning): Settings {
  const { "template-schema": _, mockname, filename, ...kept } = settings;
  const uses = (setting: Setting<string> | undefined, ...names: string[]): setting is Setting<string> =>
    setting !== undefined && [...templated(setting.value).variables].some((name) => names.includes(name));
  return mergeSettings(kept, {
    template: { value: template, base: config.dir },
    ...(uses(mockname, "Template") && { mockname }),
    ...(uses(filename, "Template", "MockName", "StructName") && { filename }),
  });
}

/** Each export once for each of its names, with the package that decides its settings. */
function exportsOf(found: ReadonlyMap<Package, Findings[]>, files: SourceFiles): Export[] {
  const chosen = new Map<string, Export>();
  const listings = new Map<string, InterfaceEntry>();
  // The weakest package comes first, and each later one replaces what it reaches.
  for (const [owner, findings] of [...found].reverse().sort(([first], [second]) => weakestFirst(first, second))) {
    for (const entry of owner.entry.interfaces) {
      for (const target of findings.flatMap(({ named }) => named.get(entry.name) ?? [])) listings.set(target.id, entry);
    }
    if (!owner.settings["on-demand"]) continue;
    const exclusion = files.exclusionBy(owner);
    for (const target of findings.flatMap(({ offered = [] }) => offered)) {
      // A barrel must not bring back a file that the package leaves out.
      if (!isModule(target) && !isInstalled(target.place.file) && exclusion(target.place.file)) continue;
      const key = `${target.id} ${isModule(target) || target.name}`;
      const known = chosen.get(key);
      const direct = known?.owner === owner ? moreDirect(known.target, target) : target;
      chosen.set(key, { owner, target: direct, listing: undefined });
    }
  }
  const excluded = memoized(({ settings: { "exclude-interface-regex": pattern } }: Package) =>
    pattern?.value ? toPattern(pattern.value, pattern.place) : undefined,
  );
  return [...chosen.values()]
    .map((each) => ({ ...each, listing: listings.get(each.target.id) }))
    .filter(({ owner, target, listing }) => isOnDemand(owner) && (listing || !excluded(owner)?.test(target.name)));
}

/** A package that only lists names does not decide for the other types in its files. */
function weakestFirst(first: Package, second: Package): number {
  const decides = ({ entry }: Package): number =>
    Number(entry.interfaces.length === 0 || Object.keys(entry.settings).some((name) => name !== "faulty"));
  return decides(first) - decides(second) || first.rank - second.rank;
}
