import { dirname } from "node:path";
import { withExtension } from "../shared/import-extension.js";
import { importPath, isAtOrUnder, portable } from "../shared/paths.js";
import type { ImportStatement, ScannedFile } from "./uses/library-uses.js";

export interface NewImport {
  specifier: string;
  /** It is a generated mock. */
  isMock: boolean;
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
    const spare = `${isType ? "Mocker" : "mocker"}${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    return this.add({ specifier, isMock: false, names: [] }, name, spare, isType, needsPrefix ? spare : name);
  }

  /** The same for a generated mock of the type with this id. */
  fromMock(path: string, name: string, typeId: string, isType: boolean): string {
    const statement = importOfType(this.file, typeId);
    const typeName = statement?.bindings.find(({ id }) => id === typeId)?.local;
    // A file with two types of one name has renamed one, and its mock follows.
    const spare = typeName && `Mock${typeName}` !== name ? `Mock${typeName}` : `${name}2`;
    const isRenamed = statement && /\sas\s/.test(this.textOfBinding(statement, typeId));
    const entry = { specifier: specifierOf(this.file, path, typeId), isMock: true, names: [] };
    return this.add(entry, name, spare, isType, isRenamed ? spare : name);
  }

  private textOfBinding({ bindings }: ImportStatement, typeId: string): string {
    const binding = bindings.find(({ id }) => id === typeId);
    return this.file.text.slice(binding?.start, binding?.end);
  }

  private add(blank: NewImport, name: string, spare: string, isType: boolean, preferred = name): string {
    const { imports, text } = this.file;
    const present = imports
      .filter((each) => each.specifier === blank.specifier && !each.isExport && (isType || !each.isTypeOnly))
      .flatMap(({ bindings }) => bindings)
      .find(({ start, end }) => text.slice(start, end) === name);
    if (present && preferred === name) return name;

    const entry = this.bySpecifier.get(blank.specifier) ?? blank;
    this.bySpecifier.set(entry.specifier, entry);
    const known = entry.names.find(
      (each) => each.name === name && each.local.startsWith(preferred === name ? "" : preferred),
    );
    if (known) {
      known.isType &&= isType;
      return known.local;
    }
    let local = this.taken.has(preferred) ? spare : preferred;
    for (let count = 2; this.taken.has(local); count++) local = `${spare.replace(/\d+$/, "")}${count}`;
    this.taken.add(local);
    entry.names.push({ name, local, isType });
    return local;
  }
}

/** A relative import of another package's file would break that package's `rootDir`, and its users' rules. */
export function canImportMock(file: ScannedFile, path: string, typeId: string): boolean {
  return isAtOrUnder(path, file.packageFolder) || !specifierOf(file, path, typeId).startsWith(".");
}

function importOfType({ imports }: ScannedFile, typeId: string): ImportStatement | undefined {
  return imports.find(({ bindings }) => bindings.some(({ id }) => id === typeId));
}

/**
 * Uses a path alias if the file imports the type by one, or, where it does not import the type, if it uses that alias
 * at all.
 */
function specifierOf(file: ScannedFile, path: string, typeId: string): string {
  const { aliases, imports, importExtension } = file;
  const typeImport = importOfType(file, typeId);
  const relative = withExtension(importPath(dirname(file.path), path), importExtension);
  const models = typeImport && !typeImport.specifier.startsWith(".") ? [typeImport] : typeImport ? [] : imports;
  const alias = aliases
    .filter(
      ({ folder, prefix }) =>
        path.startsWith(folder) && models.some(({ specifier }) => usesAlias(specifier, prefix, path, folder)),
    )
    .sort((first, second) => second.folder.length - first.folder.length)[0];
  if (!alias || (!typeImport && relative.startsWith("./"))) return relative;
  return withExtension(alias.prefix + portable(path.slice(alias.folder.length)), importExtension);
}

/** `baseUrl` is an alias with no prefix, which shows only in an import that starts with the same folder. */
function usesAlias(specifier: string, prefix: string, path: string, folder: string): boolean {
  return specifier.startsWith(prefix || `${portable(path.slice(folder.length)).split("/")[0]}/`);
}
