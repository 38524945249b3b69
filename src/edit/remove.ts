import type { Config, InterfaceEntry, PackageEntry } from "../config/config.js";
import type { ConfigEditor, KeyPath } from "../config/editor.js";
import { normalName } from "../config/read-sections.js";
import { splitAtCommas } from "../config/schema/values.js";
import { ConfigError } from "../config/yaml/tree.js";
import type { PlannedMock } from "../model/planned.js";
import type { MockEntry } from "../plan/mocks.js";
import { isOnDemand, type Package, resolvePackages, selectsByRule } from "../plan/packages.js";
import { Planning } from "../plan/planning.js";
import { isPlainMap } from "../shared/collections.js";
import { relativePath, resolvePath } from "../shared/paths.js";
import { error, type Place } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { didYouMean } from "../shared/suggest.js";
import { TEXT_FUNCTIONS } from "../shared/text-functions.js";
import type { Edit, EditRequest } from "./edit-config.js";
import { entryFor } from "./package-argument.js";
import type { Trial } from "./trial.js";

/** Removes a package, names of one, or the mocks of one file. It works on a config whose types are gone, too. */
export function remove(editor: ConfigEditor, request: EditRequest, trial: Trial): Edit {
  const config = editor.config();
  const entry = entryFor(request.package, request.cwd, config);
  const removal = new Removal(editor, trial);
  if (entry && request.names.length === 0) removal.removePackage(entry.key);
  else if (entry) removal.removeNames(config, entry, [...new Set(request.names.map(normalName))]);
  else if (request.names.length > 0 || !removal.removeFile(config, resolvePath(request.cwd, request.package))) {
    const keys = config.packages.map((each) => each.key);
    const fix = didYouMean(request.package, keys) ?? "`mocker list` shows the packages, and the path of each mock.";
    const what = request.names.length > 0 ? "not a package" : "neither a package nor a mock";
    throw new ConfigError(error(config.place, `${code(request.package)} is ${what} of this config.`, fix));
  }
  // A config that yields no mock is an error, so it cannot prune.
  const next =
    editor.config().packages.length > 0
      ? "Run `mocker generate --prune` to delete the mocks that it no longer lists."
      : "It lists no packages now. Delete its mocks, or add a package and run `mocker generate --prune`.";
  return { notes: removal.notes, next, problems: [] };
}

class Removal {
  readonly notes: string[] = [];

  constructor(
    private readonly editor: ConfigEditor,
    private readonly trial: Trial,
  ) {}

  removePackage(key: string): void {
    this.editor.delete(["packages", key]);
    this.notes.push(`Removed ${key}.`);
  }

  removeNames(config: Config, entry: PackageEntry, names: string[]): void {
    const own = new Set([entry.place, ...entry.interfaces.flatMap(placesOf)]);
    const mocks = this.configuredMocks(config).filter((mock) => own.has(mock.place));
    const ids = names.flatMap((name) => {
      const listing = entry.interfaces.find((each) => each.name === name);
      const matches = mocks.filter(({ target, place }) =>
        listing ? placesOf(listing).includes(place) : target.name === name || target.exportName === name,
      );
      // A default export may be listed by one of its names and removed by the other.
      const listings = listing
        ? [listing]
        : entry.interfaces.filter((each) => matches.some(({ place }) => placesOf(each).includes(place)));
      if (listings.length === 0 && matches.length === 0) {
        this.refuseAsked(
          config,
          ({ mock }) => own.has(mock.place) && [mock.target.name, mock.target.exportName].includes(name),
        );
        const known = [...entry.interfaces.map((each) => each.name), ...mocks.map((mock) => mock.target.name)];
        const fix = didYouMean(name, known) ?? "`mocker list` shows what it mocks.";
        throw new ConfigError(error(entry.place, `${code(name)} is not among the mocks of ${code(entry.key)}.`, fix));
      }
      for (const each of listings) this.unlist(entry.key, each.name);
      return matches.map((mock) => mock.target.id);
    });
    this.finish([entry.key], ids);
  }

  /** False where no mock goes to `path`. */
  removeFile(config: Config, path: string): boolean {
    const mocks = this.trial.plan(config).configured.find((file) => file.path === path)?.mocks ?? [];
    if (mocks.length === 0) this.refuseAsked(config, (entry) => entry.path === path);
    const places = new Set(mocks.map((mock) => mock.place));
    const keys = new Set<string>();
    for (const { key, interfaces } of config.packages) {
      for (const listing of interfaces) {
        const removed = placesOf(listing).flatMap((place, index) => (places.has(place) ? [index] : []));
        if (removed.length === 0) continue;
        keys.add(key);
        if (removed.length === placesOf(listing).length) this.unlist(key, listing.name);
        else {
          for (const index of removed.toReversed())
            this.editor.delete([...this.pathOf(key, listing.name), "configs", index]);
          this.notes.push(`Removed the mock of ${listing.name} in ${relativePath(config.dir, path)}.`);
        }
      }
    }
    this.finish(
      [...keys],
      mocks.map((mock) => mock.target.id),
    );
    return mocks.length > 0;
  }

  /** Drops the packages that now choose nothing, and excludes the types that a rule would still take. */
  private finish(keys: string[], ids: string[]): void {
    const edited = this.editor.config();
    // A file or a module that was added for its names goes with them, unless something else of it is in use.
    const isOffering = (owner: Package): boolean =>
      isOnDemand(owner) && (/folder|glob/.test(owner.key.kind) || owner.entry.settings["on-demand"] !== undefined);
    const ruling = resolvePackages(new Planning(edited))
      .filter((owner) => selectsByRule(owner) || isOffering(owner))
      .map(({ entry }) => entry);
    for (const entry of edited.packages) {
      const isIdle = entry.interfaces.length === 0 && !entry.settings.all && !ruling.includes(entry);
      const hasMock = (): boolean =>
        this.trial.plan(edited).files.some(({ mocks }) => mocks.some(({ place }) => place === entry.place));
      if (isIdle && keys.includes(entry.key) && !hasMock()) this.removePackage(entry.key);
    }
    const config = this.editor.config();
    const { configured, asked } = this.trial.plan(config);
    const mocks = configured.flatMap((file) => file.mocks);
    for (const entry of asked.filter(({ mock }) => ids.includes(mock.target.id))) {
      this.notes.push(`${entry.mock.mockName} is still made, since ${askerOf(entry, config)} asks for it.`);
    }
    const directed = mocks.find(({ target }) => target.directives && ids.includes(target.id))?.target;
    if (directed) {
      const message = `${code(directed.name)} has a directive, which gives it a mock whatever the config says.`;
      const fix = "Remove its directives, or write `//mockery:generate: false`.";
      throw new ConfigError(error(directed.directives?.[0]?.place, message, fix));
    }
    for (const { entry, settings } of resolvePackages(new Planning(config))) {
      const taken = mocks.filter((mock) => mock.place === entry.place).map((mock) => mock.target);
      const names = new Set(taken.filter(({ id }) => ids.includes(id)).map(({ name }) => name));
      const namesake = taken.find(({ id, name }) => names.has(name) && !ids.includes(id));
      if (namesake) {
        const message = `${code(entry.key)} takes several types called ${code(namesake.name)}, and a pattern cannot tell them apart.`;
        throw new ConfigError(error(entry.place, message, "Leave the type's file out with `exclude`."));
      }
      if (names.size === 0) continue;
      const patterns = [...names].map((name) => `^${TEXT_FUNCTIONS.quoteMeta(name)}$`);
      const pattern = [settings["exclude-interface-regex"]?.value, ...patterns].filter(Boolean).join("|");
      this.editor.set(["packages", entry.key, "config", "exclude-interface-regex"], pattern);
      this.notes.push(`Excluded ${[...names].join(", ")} from ${entry.key}, with \`exclude-interface-regex\`.`);
    }
  }

  private refuseAsked(config: Config, isMeant: (entry: MockEntry) => boolean): void {
    const entry = this.trial.plan(config).asked.find(isMeant);
    if (!entry) return;
    const message = `${code(entry.mock.mockName)} is not listed: it is made because ${askerOf(entry, config)} asks for it.`;
    throw new ConfigError(error(undefined, message, "Remove its uses, and `mocker generate --prune` deletes it."));
  }

  private configuredMocks(config: Config): PlannedMock[] {
    return this.trial.plan(config).configured.flatMap((file) => file.mocks);
  }

  private unlist(key: string, name: string): void {
    const section = ["packages", key, "interfaces"];
    const path = this.pathOf(key, name);
    const holder = this.editor.get(path.slice(0, -1));
    const text = this.editor.get(path);
    const others = typeof text === "string" ? splitAtCommas(text).filter((each) => normalName(each) !== name) : [];
    if (others.length > 0) this.editor.set(path, others.join(", "));
    else {
      // An item of a list that holds only this name goes with it, as does a section that holds only this item.
      const isOnlyKey = path.length === section.length + 2 && Object.keys(holder as object).length === 1;
      const item = isOnlyKey ? path.slice(0, -1) : path;
      const isLast = item.length === section.length + 1 && Object.keys(this.editor.get(section) as object).length === 1;
      this.editor.delete(isLast ? section : item);
    }
    this.notes.push(`Removed ${name} from ${key}.`);
  }

  /** Where a name is listed: as a key, as an item, or as a key inside an item. */
  private pathOf(key: string, name: string): KeyPath {
    const search = (value: unknown, path: KeyPath): KeyPath | undefined => {
      if (Array.isArray(value)) return value.map((item, index) => search(item, [...path, index])).find(Boolean);
      if (!isPlainMap(value)) return splitAtCommas(String(value)).map(normalName).includes(name) ? path : undefined;
      const written = Object.keys(value).find((each) => normalName(each) === name);
      return written === undefined ? undefined : [...path, written];
    };
    const section = ["packages", key, "interfaces"];
    return search(this.editor.get(section), section) ?? [...section, name];
  }
}

function askerOf({ askers = new Set() }: MockEntry, { dir }: Config): string {
  return relativePath(dir, [...askers][0] ?? dir);
}

/** The place of each of a listing's mocks, by which the plan's mocks are traced back to it. */
function placesOf({ place, configs }: InterfaceEntry): (Place | undefined)[] {
  return configs.length > 0 ? configs.map((each) => each.place) : [place];
}
