// What the project's files ask for, under `on-demand`. All of it is plain data, so the cache can store it.

/** The words by which a file may ask for something. A file that has none of them need not be parsed. */
export interface Vocabulary {
  /** The names of all that could be generated: `MockMailer`, `makeUser`. */
  names: string[];
  /** How an import of such a file ends, less the extension: `mailer.mock`. */
  stems: string[];
  /** The names of the folders that are made for them: `mocks`. */
  folders: string[];
}

export interface Position {
  line: number;
  column: number;
}

/** One name that a file imports, or with no `name` a module as a whole. */
export interface ImportedName {
  specifier: string;
  name?: string;
  /** It is or may be an `export *`, so it is other files that name what they want. */
  isPassedOn?: true;
  /** The file uses no value that it imports from there, so a compiler drops the import. */
  isUnused?: true;
  at: Position;
}

/** How a file writes its imports. */
export interface ImportHabits {
  quote: string;
  semicolon: string;
  braceSpace: string;
  usesRequire: boolean;
  /** The first few of its specifiers, which show the extension and the aliases that it uses. */
  specifiers: string[];
}

/** Where one file uses the words of the vocabulary. */
export interface Asks {
  imports: ImportedName[];
  /** The names that it uses, and neither declares nor imports. */
  free: { name: string; at: Position }[];
  /** The names that it declares for all files. */
  globals: string[];
  /** Every name that it has, as in `mocks.MockMailer`. Filled only where it imports a module whole, or is broken. */
  mentioned: string[];
  /** It does not parse, so `imports` and `mentioned` come from its text, comments and strings included. */
  isBroken?: true;
  habits?: ImportHabits;
}

/** The project's files, as read with one vocabulary. */
export interface Scan {
  vocabulary: Vocabulary;
  /** By path. Null for a file that says nothing of the vocabulary. */
  files: Record<string, Asks | null>;
}

/** What decided which files are made on demand. */
export interface Demand extends Scan {
  /** The sources of the exports that some file may have meant, whether or not it got them. */
  considered: string[];
}

/** A generated name that a file uses without importing it. */
export interface MissingImport {
  file: string;
  name: string;
  /** The generated file that exports it. */
  from: string;
  /** The line to add, in the file's own style. */
  statement: string;
}
