import { join } from "node:path";
import { isGenerated } from "../shared/generated-files.js";
import { readHeader } from "../shared/header.js";
import { memoized } from "../shared/memo.js";
import { kindOf } from "../shared/paths.js";
import { sourceText } from "../shared/source-files.js";
import type { Specifiers } from "./asks/specifiers.js";
import { type OfferIndex, withoutExtension } from "./offer-index.js";
import type { Offer } from "./offers.js";
import type { Planning } from "./planning.js";

const ENDINGS = ["ts", "tsx", "mts", "cts", "d.ts", "js", "jsx", "mjs", "cjs", "json"].map(
  (extension) => `.${extension}`,
);

/** What an import leads to. With neither field it is a file of the user's, a package, or not known. */
export interface Imported {
  /** All that may be generated into that file. */
  offers?: Offer[] | undefined;
  /** Where it surely leads, if there is nothing there, nor will be. */
  missing?: string | undefined;
}

/** Tells an import of a file that could be generated from one of the user's own. */
export class ImportedFiles {
  /**
   * Whether a file of the user's has this path, with any extension. A `.js` file beside an existing mock is only its build
   * output. The cache follows these paths as outputs or as scanned files, so they are not recorded as inputs.
   */
  private readonly isTaken = memoized(
    (path: string): boolean =>
      !isGenerated(path) &&
      ENDINGS.map((ending) => withoutExtension(path) + ending).some((each) => kindOf(each) && !isGenerated(each)),
  );

  /** Whether an import of the path finds a file, other than an old one of this config's, which is about to go. */
  private readonly exists = memoized((path: string): boolean => {
    const { reader, config } = this.planning;
    const stems = [withoutExtension(path), join(path, "index")];
    const paths = [...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending)), path];
    const file = paths.find((each) => reader.kindOf(each) === "file");
    if (!file || !isGenerated(file)) return file !== undefined;
    const header = readHeader(sourceText(file) ?? "", file);
    return header?.config !== config.path || header?.file !== file;
  });

  constructor(
    private readonly index: OfferIndex,
    private readonly specifiers: Specifiers,
    private readonly planning: Planning,
  ) {}

  /** Whether a file of the user's stands where the offer would go. */
  isBlocked({ path, owner, settings }: Offer): boolean {
    return owner !== undefined && !settings["force-file-write"]?.value && this.isTaken(path);
  }

  of(specifier: string, importer: string): Imported {
    // Vite reads what follows `?`, as in `./logo.svg?url`.
    const { paths, kind, within } = this.specifiers.destinationsOf(specifier.replace(/\?.*/, ""), importer);
    const unlessBlocked = (offers: Offer[]): Imported =>
      offers.length === 0 || offers.some((offer) => this.isBlocked(offer)) ? {} : { offers };
    for (const path of paths) {
      const offers = this.index.at(path);
      if (offers.length > 0) return unlessBlocked(offers);
      if (this.exists(path)) return {};
    }
    if (kind === "unsure") return unlessBlocked(this.index.endingLike(specifier, within));
    return kind === "sure" && paths[0] ? { missing: paths[0] } : {};
  }
}
