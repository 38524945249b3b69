import { memo } from "../../shared/memo.js";
import type { ScannedFile } from "../uses/library-uses.js";
import { freeName, prefixed } from "./import-text.js";

export interface NewImport {
  specifier: string;
  names: { name: string; local: string; isType: boolean }[];
}

/** The imports that a file's rewritten code needs, under names that are free there. */
export class NewImports {
  private readonly bySpecifier = new Map<string, NewImport>();
  private readonly taken: Set<string>;

  constructor(private readonly file: ScannedFile) {
    // Every use of the library's `captor` is rewritten, so the name becomes free.
    const freed = file.imports
      .flatMap(({ bindings }) => bindings)
      .find((each) => each.library && each.local === "captor");
    this.taken = new Set([...file.identifiers].filter((name) => name !== freed?.local));
  }

  all(): NewImport[] {
    return [...this.bySpecifier.values()];
  }

  /** The name by which the file refers to a module's export. */
  fromModule(specifier: string, name: string, isType = false, needsPrefix = false): string {
    const spare = prefixed(name, isType);
    const preferred = needsPrefix ? spare : name;
    const { imports, text } = this.file;
    const present = imports
      .filter((each) => each.specifier === specifier && !each.isExport && (isType || !each.isTypeOnly))
      .flatMap(({ bindings }) => bindings)
      .find(({ start, end }) => text.slice(start, end) === name);
    if (present && preferred === name) return name;

    const entry = memo(this.bySpecifier, specifier, () => ({ specifier, names: [] }));
    const known = entry.names.find(
      (each) => each.name === name && each.local.startsWith(preferred === name ? "" : preferred),
    );
    if (known) {
      known.isType &&= isType;
      return known.local;
    }
    const local = freeName([preferred, spare], this.taken);
    this.taken.add(local);
    entry.names.push({ name, local, isType });
    return local;
  }
}
