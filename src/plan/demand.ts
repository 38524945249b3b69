// Matches what the project's files ask for with what its `on-demand` packages offer.

import { dirname, join } from "node:path";
import type { Settings } from "../config/config.js";
import { CONFIG_NAMES } from "../config/find.js";
import { templateOf } from "../config/merge.js";
import type { Asks, Demand, ImportedName, MissingImport, Scan } from "../model/demand.js";
import { STYLES } from "../model/styles.js";
import { nameOfOrigin, type TypeSource } from "../model/targets.js";
import { groupBy } from "../shared/collections.js";
import { isGenerated } from "../shared/generated-files.js";
import { readHeader } from "../shared/header.js";
import { memo, memoized } from "../shared/memo.js";
import { foldersUpFrom, isAtOrUnder } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";
import { sourceText } from "../shared/source-files.js";
import { AskReader } from "./asks/reader.js";
import { projectFolder, scanProject } from "./asks/scan.js";
import { Specifiers } from "./asks/specifiers.js";
import { type Asker, DemandProblems } from "./demand-problems.js";
import { ImportLines } from "./import-lines.js";
import { type Imported, ImportedFiles } from "./imported-files.js";
import { OfferIndex, preferring } from "./offer-index.js";
import type { Offer } from "./offers.js";
import type { Planning } from "./planning.js";
import { detectRunners } from "./runner.js";

export interface Demanded {
  /** The offers that were taken up, each with the files that ask for it. */
  askers: Map<Offer, Set<string>>;
  missingImports: MissingImport[];
  demand: Demand;
}

/** `earlier` has what the files that have not changed asked for in an earlier run. */
export function findDemanded(
  offers: readonly Offer[],
  source: TypeSource,
  planning: Planning,
  earlier?: Scan,
  isWanted?: (offer: Offer) => boolean,
): Demanded {
  const { config, reader } = planning;
  const index = new OfferIndex(offers);
  const scan = scanProject(projectFolder(config.dir, reader), index.vocabulary, reader, earlier);
  return new Matcher(index, scan, source, planning).match(isWanted ? offers.filter(isWanted) : []);
}

class Matcher {
  private readonly askers = new Map<Offer, Set<string>>();
  private readonly missingImports: MissingImport[] = [];
  private readonly considered = new Set<string>();
  private readonly files: [string, Asks][];
  private readonly imported: ImportedFiles;
  private readonly lines: ImportLines;
  private readonly report: DemandProblems;
  private readonly askReader: AskReader;
  private readonly globals: Set<string>;
  /** The names that any file uses. A barrel's `export *` asks for those of them that its target offers. */
  private readonly usedAnywhere: Set<string | undefined>;

  /** The folder of the config that a search from this folder finds, unless that is this config or one above it. */
  private readonly otherConfigOver = memoized((folder: string): string | undefined => {
    const { config, reader } = this.planning;
    return foldersUpFrom(folder)
      .filter((each) => !isAtOrUnder(config.dir, each))
      .find((each) => CONFIG_NAMES.some((name) => reader.kindOf(join(each, name))));
  });

  /** Why the offer cannot be made, if it cannot. */
  private readonly obstacleTo = memoized(({ target, settings, owner }: Offer): string | undefined => {
    if (!owner) return undefined;
    this.source.examine(target, this.planning.models.of(settings));
    if (target.origin.kind === "file") this.considered.add(target.origin.path);
    return this.planning.models.obstacleTo(target, settings);
  });

  constructor(
    private readonly index: OfferIndex,
    private readonly scan: Scan,
    private readonly source: TypeSource,
    private readonly planning: Planning,
  ) {
    this.files = Object.entries(scan.files).filter((entry): entry is [string, Asks] => entry[1] !== null);
    const specifiers = new Specifiers(planning.reader.manifests, (file) => source.aliasesIn(file));
    this.imported = new ImportedFiles(index, specifiers, planning);
    this.lines = new ImportLines(source, specifiers);
    this.report = new DemandProblems(this.lines, planning);
    this.askReader = new AskReader(scan.vocabulary);
    this.globals = new Set(this.files.flatMap(([, { globals }]) => globals));
    this.usedAnywhere = new Set(
      this.files.flatMap(([, { imports, mentioned }]) => [...imports.map(({ name }) => name), ...mentioned]),
    );
  }

  match(wanted: readonly Offer[]): Demanded {
    for (const offer of wanted) {
      if (offer.isInSubfolder || this.obstacleTo(offer)) continue;
      // An import of the usual path would be ambiguous, or would mean another type's mock.
      const meant = this.meantAmong(this.index.named(offer.name).filter(({ path }) => path === offer.path));
      this.askers.set(meant.every((each) => each === offer) ? offer : (offer.inSubfolder ?? offer), new Set());
    }
    for (const [file, asks] of this.files) {
      for (const each of asks.imports) this.matchImport(each, { file, asks, at: each.at });
      if (asks.isBroken) this.keepMentioned(file, asks);
      for (const { name, at } of asks.free) this.matchFreeName(name, { file, asks, at });
    }
    const { askers, missingImports } = this;
    return { askers, missingImports, demand: { ...this.scan, considered: [...this.considered] } };
  }

  private matchImport(imported: ImportedName, asker: Asker): void {
    const { specifier, name } = imported;
    const { offers, missing } = this.imported.of(specifier, asker.file);
    const names = offers ? this.namesMeant(imported, offers, asker.asks) : [];
    for (const each of names) {
      const rivals = (offers as Offer[]).filter((offer) => offer.name === each);
      const [first, ...others] = this.meantAmong(rivals);
      if (first && others.length === 0) {
        this.take(first, asker.file);
        if (imported.isUnused && this.needsItsImport(first)) this.report.dropped(imported, first, asker);
      } else if (asker.asks.isBroken) continue;
      else if (first) this.report.ambiguous([first, ...others], asker, "error");
      else this.reportImpossible(rivals[0] as Offer, asker, "error");
    }
    if (!asker.asks.isBroken && !names.includes(name as string)) this.explainMiss(imported, { offers, missing }, asker);
  }

  /** A module's mock works by being imported. Under Vitest the plugin keeps that import, whatever the compiler does. */
  private needsItsImport({ settings, path }: Offer): boolean {
    if (STYLES.get(templateOf(settings))?.model !== "module") return false;
    const runner = settings.runner?.value ?? "auto";
    const runners = runner === "auto" ? detectRunners(dirname(path), this.planning.reader).runners : [runner];
    return !runners.includes("vitest");
  }

  /** Of offers with one name and path, those that an import may mean. One that the config lists has the path already, so it wins. */
  private meantAmong(rivals: Offer[]): Offer[] {
    return this.possibleAmong(preferring(rivals, ({ owner }) => !owner));
  }

  /** Of the names that could be generated into the imported file, those that this import asks for. */
  private namesMeant({ name, isPassedOn }: ImportedName, offers: Offer[], { mentioned }: Asks): string[] {
    const names = [...new Set(offers.map((offer) => offer.name))];
    // A generated file exports more than its name, such as `MockMailerExpecter` and the mocks inside a harness.
    if (names.length === 1) return names;
    if (name !== undefined) return names.includes(name) ? [name] : names.filter((each) => name.startsWith(each));
    return names.filter((each) => (isPassedOn ? this.usedAnywhere.has(each) : mentioned.includes(each)));
  }

  /** Warns of an import that looks like a request, and will fail. */
  private explainMiss(imported: ImportedName, { offers, missing }: Imported, asker: Asker): void {
    const { specifier, name } = imported;
    const mayHaveIt = ({ name: own, settings }: Offer): boolean =>
      name === undefined || name.startsWith(own) || !this.exportsOnlyItsOwn(settings);
    if (!(offers ? !offers.some(mayHaveIt) : missing) || this.otherConfigOver(dirname(asker.file))) return;
    const elsewhere = name === undefined ? [] : this.possibleAmong(this.index.named(name));
    const otherConfig = missing && this.otherConfigOver(dirname(missing));
    const looksGenerated = this.askReader.looksGenerated(specifier);
    if (otherConfig) {
      if (looksGenerated) this.report.otherConfig(specifier, otherConfig, asker);
    } else if (elsewhere.length > 0) this.report.wrongPath(specifier, elsewhere, asker);
    else if (offers) this.report.wrongName(imported, offers, asker);
    else if (looksGenerated) this.report.unknown(imported, this.index.vocabulary, asker);
  }

  /** Whether all that such a file exports starts with the name that was offered. */
  private exportsOnlyItsOwn(settings: Settings): boolean {
    const style = STYLES.get(templateOf(settings));
    // The file of `mailModule` has the type `MailModule` too.
    return style !== undefined && style.model !== "harness" && style.model !== "module" && !settings.nested;
  }

  private matchFreeName(name: string, asker: Asker): void {
    const { file, asks } = asker;
    if (this.globals.has(name) || this.otherConfigOver(dirname(file)) || this.source.isAmbient(name)) return;
    const rivals = this.index.named(name);
    // Adding a package with a `User` of its own must not take `makeUser` from the project's.
    const [offer, ...others] = preferring(this.possibleAmong(rivals), ({ target }) => target.origin.kind === "file");
    if (!offer) this.reportImpossible(rivals[0] as Offer, asker, "warning");
    else if (others.length > 0) this.report.ambiguous([offer, ...others], asker, "warning");
    else if (this.imported.isBlocked(offer)) this.report.blocked(offer, asker);
    else {
      this.take(offer, file);
      this.missingImports.push({ file, name, from: offer.path, statement: this.lines.of(offer, file, asks.habits) });
    }
  }

  /** A file that does not parse is being edited. It keeps the existing mocks that it mentions, and gets no new ones by name. */
  private keepMentioned(file: string, { mentioned }: Asks): void {
    for (const name of mentioned) {
      const written = this.index
        .named(name)
        .flatMap((offer) => (offer.inSubfolder ? [offer, offer.inSubfolder] : offer))
        .filter(({ path }) => isGenerated(path));
      for (const [path, rivals] of groupBy(this.possibleAmong(written), (offer) => offer.path)) {
        // Where two types could have this path, the file's header says which one it was made from.
        const sources = rivals.length > 1 ? readHeader(sourceText(path) ?? "", path)?.sources : undefined;
        this.take(rivals.find(({ target }) => sources?.includes(nameOfOrigin(target.origin))) ?? rivals[0], file);
      }
    }
  }

  /** Of offers with one name, those that can be made. `interface Store` wins over `const store`. */
  private possibleAmong(offers: readonly Offer[]): Offer[] {
    const possible = offers.filter((offer) => !this.obstacleTo(offer));
    return preferring(possible, ({ target }) => target.kind !== "value");
  }

  private reportImpossible(offer: Offer, asker: Asker, severity: Problem["severity"]): void {
    this.report.impossible(offer, this.obstacleTo(offer) as string, asker, severity);
  }

  private take(offer: Offer, file: string): void {
    memo(this.askers, offer, () => new Set()).add(file);
    // The sub-folder is used only while another type has the same name, so the cache must follow those types' files.
    for (const { target } of offer.isInSubfolder ? this.index.named(offer.name) : []) {
      if (target.origin.kind === "file") this.considered.add(target.origin.path);
    }
  }
}
