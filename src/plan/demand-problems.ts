import { basename } from "node:path";
import type { Asks, ImportedName, Position, Vocabulary } from "../model/demand.js";
import { nameOfOrigin } from "../model/targets.js";
import { importPath, relativePath } from "../shared/paths.js";
import type { Problem } from "../shared/problems.js";
import { code, listOf } from "../shared/quote.js";
import { didYouMean, MAX_SUGGESTIONS, nearest } from "../shared/suggest.js";
import type { ImportLines } from "./import-lines.js";
import { withoutExtension } from "./offer-index.js";
import type { Offer } from "./offers.js";
import type { Planning } from "./planning.js";

/** Where a file asks for something. */
export interface Asker {
  file: string;
  asks: Asks;
  at: Position;
}

const MOST_LISTED = 5;

/**
 * Says why a file does not get what it asks for. Only an import of the very name from its very path is an error: anything
 * else may be no request at all, and must not hold up the other mocks.
 */
export class DemandProblems {
  private suggestions = 0;

  constructor(
    private readonly lines: ImportLines,
    private readonly planning: Planning,
  ) {}

  impossible(offer: Offer, obstacle: string, asker: Asker, severity: Problem["severity"]): void {
    const message = `${code(offer.name)} is not made, since ${this.subject(offer)} ${obstacle}.`;
    this.add(severity, asker, message, "`mocker list` shows what each export can have.");
  }

  ambiguous(offers: Offer[], asker: Asker, severity: Problem["severity"]): void {
    if (new Set(withDistinctPaths(offers).map(({ path }) => path)).size === 1) {
      this.onePath(offers, asker, severity);
      return;
    }
    const message = `${code(offers[0]?.name ?? "")} is not made, since it could be for ${this.subjects(offers, "or")}.`;
    this.add(severity, asker, message, `Import the one that you mean: ${this.importsOf(offers, asker)}.`);
  }

  private onePath(offers: Offer[], asker: Asker, severity: Problem["severity"]): void {
    const [{ name, path }, { target }] = offers as [Offer, Offer];
    const message = `${this.subjects(offers, "and")} would each be ${code(name)} in ${this.path(path)}.`;
    const origin = nameOfOrigin(target.origin);
    const key = target.origin.kind === "file" ? importPath(this.planning.config.dir, origin) : origin;
    const entry = `${key}: { config: { on-demand: true, dir: "{{InterfaceDir}}/mocks/{{InterfaceFileStem}}" } }`;
    this.add(severity, asker, message, `Give one of them another \`dir\`, by adding ${code(entry)} to \`packages\`.`);
  }

  blocked({ name, path }: Offer, asker: Asker): void {
    const message = `${code(name)} is not made, since a file of yours is at ${this.path(path)}.`;
    this.add("warning", asker, message, "Import it from there, or give the type another `filename` or `dir`.");
  }

  dropped({ specifier }: ImportedName, { name }: Offer, asker: Asker): void {
    const message = `${code(name)} is never used, so the compiler may drop its import, and the real module would run.`;
    this.add("error", asker, message, `Write ${code(`import ${JSON.stringify(specifier)}`)}, or remove the import.`);
  }

  wrongPath(specifier: string, offers: Offer[], asker: Asker): void {
    const message = `${code(offers[0]?.name ?? "")} is not made, since it would not be in ${code(specifier)}.`;
    this.add("warning", asker, message, `Write ${this.importsOf(offers, asker)}.`);
  }

  wrongName({ specifier, name = "" }: ImportedName, offers: Offer[], asker: Asker): void {
    const names = [...new Set(offers.map((offer) => offer.name))];
    const fix = didYouMean(name, names) ?? `It can have ${listOf(names.slice(0, MOST_LISTED), "or")}.`;
    this.add("warning", asker, `${code(specifier)} would have no ${code(name)}.`, fix);
  }

  unknown({ specifier, name }: ImportedName, { names, stems }: Vocabulary, asker: Asker): void {
    const [word, known] = name ? [name, names] : [withoutExtension(basename(specifier)), stems];
    const meant = this.suggestions++ < MAX_SUGGESTIONS ? nearest(word, known) : undefined;
    const fix =
      meant && meant !== word
        ? `Did you mean ${code(meant)}?`
        : "`mocker list` shows what each export can have. For a type of another package, run `mocker add NAME`.";
    this.add("warning", asker, `No export gives ${name ? `${code(name)} in ` : ""}${code(specifier)}.`, fix);
  }

  otherConfig(specifier: string, folder: string, asker: Asker): void {
    const message = `${code(specifier)} does not exist, and is for the config in ${this.path(folder)} to make.`;
    const fix = "A config sees only what its own project asks for, so run `mocker add NAME` in that folder.";
    this.add("warning", asker, message, fix);
  }

  private importsOf(offers: Offer[], { file, asks }: Asker): string {
    const lines = withDistinctPaths(offers)
      .slice(0, MOST_LISTED)
      .map((offer) => this.lines.of(offer, file, asks.habits));
    return listOf([...new Set(lines)], "or");
  }

  private subjects(offers: Offer[], conjunction: string): string {
    const named = offers.slice(0, MOST_LISTED).map((offer) => this.subject(offer));
    const all = offers.length > named.length ? [...named, `${offers.length - named.length} more`] : named;
    return `${all.slice(0, -1).join(", ")} ${conjunction} ${all.at(-1)}`;
  }

  private subject({ target: { origin, place, name, exportName } }: Offer): string {
    const home = origin.kind === "file" ? this.path(place.file) : nameOfOrigin(origin);
    return `${code(exportName.endsWith("default") ? name : exportName)} of ${home}`;
  }

  private path(path: string): string {
    return relativePath(this.planning.config.dir, path);
  }

  private add(severity: Problem["severity"], { file, at }: Asker, message: string, fix: string): void {
    this.planning.problems.push({ severity, message, fix, place: { file, ...at } });
  }
}

/** Each offer at a path that none of the others has, if it can have one. */
function withDistinctPaths(offers: Offer[]): Offer[] {
  const isShared = (offer: Offer): boolean => offers.some((other) => other !== offer && other.path === offer.path);
  return offers.map((offer) => (offer.inSubfolder && isShared(offer) ? offer.inSubfolder : offer));
}
