import { basename, dirname, join, sep } from "node:path";
import type { Vocabulary } from "../model/demand.js";
import { groupBy } from "../shared/collections.js";
import { isAtOrUnder } from "../shared/paths.js";
import { SOURCE_FILE } from "../shared/source-files.js";
import type { Offer } from "./offers.js";

/** Finds offers by their names and by the paths that import them. */
export class OfferIndex {
  readonly vocabulary: Vocabulary;
  private readonly byName: Map<string, Offer[]>;
  private readonly byPath: Map<string, Offer[]>;
  private readonly byStem: Map<string, Offer[]>;

  constructor(offers: readonly Offer[]) {
    const usual = offers.filter(({ isInSubfolder }) => !isInSubfolder);
    this.byName = groupBy(usual, ({ name }) => name);
    this.byPath = groupBy(offers, ({ path }) => withoutExtension(path));
    this.byStem = groupBy(offers, ({ path }) => segmentsOf(path).at(-1) as string);
    const folders = usual.flatMap(({ path, target }) =>
      dirname(path) === dirname(target.place.file) ? [] : basename(dirname(path)),
    );
    const stems = [...this.byStem.keys(), ...offers.map(({ path }) => basename(withoutExtension(path)))];
    this.vocabulary = {
      names: [...this.byName.keys()].sort(),
      stems: [...new Set(stems)].sort(),
      folders: [...new Set(folders)].sort(),
    };
  }

  named(name: string): Offer[] {
    return this.byName.get(name) ?? [];
  }

  /** `path` is as an import has it: with any extension or none, or the folder of an `index` file. */
  at(path: string): Offer[] {
    return this.byPath.get(withoutExtension(path)) ?? this.byPath.get(join(path, "index")) ?? [];
  }

  /** For an alias that is not known: those in the one file whose path ends most like the specifier. */
  endingLike(specifier: string, within?: string): Offer[] {
    const wanted = segmentsOf(specifier.replaceAll("/", sep)).reverse();
    const likeness = ({ path }: Offer): number => {
      const own = segmentsOf(path).reverse();
      return wanted.findIndex((segment, index) => index === wanted.length - 1 || segment !== own[index]);
    };
    const alike = wanted.length > 1 ? (this.byStem.get(wanted[0] as string) ?? []) : [];
    const offers = alike.filter(({ path }) => within === undefined || isAtOrUnder(path, within));
    const most = offers.reduce((best, offer) => Math.max(best, likeness(offer)), 0);
    const best = preferring(
      offers.filter((offer) => likeness(offer) === most),
      ({ isInSubfolder }) => !isInSubfolder,
    );
    return best.every(({ path }) => path === best[0]?.path) ? best : [];
  }
}

export function preferring(offers: Offer[], isPreferred: (offer: Offer) => boolean): Offer[] {
  return offers.some(isPreferred) ? offers.filter(isPreferred) : offers;
}

export function withoutExtension(path: string): string {
  return path.replace(SOURCE_FILE, "");
}

function segmentsOf(path: string): string[] {
  const segments = withoutExtension(path).split(sep);
  return segments.at(-1) === "index" ? segments.slice(0, -1) : segments;
}
