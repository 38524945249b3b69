// What an edit means to `on-demand`, for a run that has not started the compiler. This file loads the parser.

import type { Asks, Scan } from "../model/demand.js";
import { AskReader } from "../plan/asks/reader.js";
import { allowsJsx, forEachChild, type Node, parse } from "../shared/syntax-tree.js";
import { mayExportImplicitly } from "./source-text.js";

export interface DemandSummary extends Scan {
  /** Those of `files` that no Program holds, so that nothing but what they ask for matters. */
  outside: string[];
  /** For each file that is searched on demand, the names that it exports. */
  exports: Record<string, string[]>;
}

export class DemandEdits {
  private readonly reader: AskReader;
  private readonly outside: ReadonlySet<string>;

  constructor(private readonly summary: DemandSummary) {
    this.reader = new AskReader(summary.vocabulary);
    this.outside = new Set(summary.outside);
  }

  isOutside(path: string): boolean {
    return this.outside.has(path);
  }

  /** What differs in the file's new text: the `imports` by which it asks, or other `names` that it asks for or offers. */
  changeIn(path: string, text: string): "imports" | "names" | undefined {
    const { files, exports } = this.summary;
    const [before, now] = path in files ? [files[path], this.reader.read(path, text)] : [];
    if (meaningOf(before?.imports ?? []) !== meaningOf(now?.imports ?? [])) return "imports";
    return meaningOf(before) !== meaningOf(now) || (exports[path] && mayExportMore(path, text, exports[path]))
      ? "names"
      : undefined;
  }
}

/** Neither where a file asks matters, nor in which order. */
function meaningOf(asks: Asks | Asks["imports"] | null | undefined): string {
  const plain = (key: string, value: unknown): unknown => {
    if (key === "at" || key === "habits") return undefined;
    return Array.isArray(value) ? [...new Set(value.map((item) => JSON.stringify(item, plain)))].sort() : value;
  };
  return JSON.stringify({ asks }, plain);
}

function mayExportMore(path: string, text: string, known: readonly string[]): boolean {
  if (mayExportImplicitly(path)) return true;
  const statements = parse(text, allowsJsx(path))?.body as Node[] | undefined;
  return !statements?.flatMap(namesExportedBy).every((name) => known.includes(name));
}

/** A default export is known by `default` and its declared name, or by `default` alone. `*` stands for what cannot be told. */
function namesExportedBy({ type, declaration, specifiers = [], id, isExport }: Node): string[] {
  if (type === "TSExportAssignment") return ["*"];
  if (type === "TSImportEqualsDeclaration") return isExport ? [id.name] : [];
  if (type === "ExportDefaultDeclaration") return [`default ${(declaration.id ?? declaration).name ?? ""}`];
  if (type !== "ExportNamedDeclaration") return [];
  const declared: Node[] = declaration ? (declaration.declarations ?? [declaration]) : [];
  return [
    ...(specifiers as Node[]).map(({ exported }) => exported.name ?? exported.value),
    ...declared.flatMap((each) => namesIn(each.id)),
  ];
}

function namesIn(pattern: Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  const names: string[] = [];
  forEachChild(pattern, (child, field) => {
    if (field !== "key" && field !== "typeAnnotation") names.push(...namesIn(child));
  });
  return names;
}
