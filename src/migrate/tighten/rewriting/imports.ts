import {
  type Identifier,
  type ImportDeclaration,
  isIdentifier,
  isImportSpecifier,
  isNamedImports,
  type Node,
  SyntaxKind,
} from "typescript/ast";
import { braceSpaceIn } from "../../../shared/brace-space.js";
import { groupBy } from "../../../shared/collections.js";
import { memo } from "../../../shared/memo.js";
import { bindingText, compareImports, freeName, orderOf, prefixed, stringLiteral } from "../../editing/import-text.js";
import { nodesOf } from "../../uses/syntax.js";
import { importsOf, mockerExport, SPIES_ENTRY } from "../syntax/calls.js";
import type { Layout } from "../syntax/layout.js";
import type { Printer } from "../syntax/printer.js";
import { declarationOf, isMention, lookUp } from "../syntax/scopes.js";
import type { TestFile } from "../syntax/test-file.js";

const LIBRARY = "mocker-ts";

type Import = ReturnType<typeof importsOf>[number];

/** Adds the imports that the new code needs, and removes those that only the old code used. */
export class Imports {
  private readonly added = new Map<string, { specifier: string; name: string; local: string }>();
  private readonly mentions: Identifier[];
  /** The names that the file declares or uses. */
  private readonly taken: Set<string>;

  constructor(
    private readonly file: TestFile,
    private readonly printer: Printer,
    private readonly layout: Layout,
    private readonly semicolon: string,
  ) {
    const identifiers = [...nodesOf(file.source)].filter(isIdentifier);
    this.mentions = identifiers.filter(isMention);
    this.taken = new Set(identifiers.filter((each) => isMention(each) || declarationOf(each)).map(({ text }) => text));
  }

  /** The name by which the file has one of the library's functions. */
  helper(name: string): string {
    const present = this.mentions.find((each) => each.text === name && mockerExport(each) === name);
    if (present) return this.printer.print(present);
    return this.add(LIBRARY, name, prefixed(name));
  }

  mock({ name, specifier }: { name: string; specifier: string }): string {
    const present = lookUp(name, this.file.source);
    const isImported = importsOf(this.file.source).some(
      (each) => each.specifier === specifier && present?.parent.parent.parent === each.node,
    );
    return isImported ? name : this.add(specifier, name, `Strict${name}`);
  }

  freeName(names: readonly string[]): string {
    return freeName(names, this.taken);
  }

  /** A string literal, in the quotes of the file's imports. */
  quoted(text: string): string {
    const quote = importsOf(this.file.source)[0]?.node.moduleSpecifier.getText().charAt(0) ?? '"';
    return stringLiteral(text, quote);
  }

  /** It comes after the new code has been printed once. */
  update(): void {
    const imports = importsOf(this.file.source);
    const used = new Set([...this.printer.printed].map(declarationOf));
    const dropped = new Set(this.mentions.map(declarationOf).filter((each) => !used.has(each)));
    const added = groupBy([...this.added.values()], ({ specifier }) => specifier);
    for (const { node, specifier } of imports) {
      const { namedBindings: named, phaseModifier } = node.importClause ?? {};
      const takesMore = named && isNamedImports(named) && phaseModifier !== SyntaxKind.TypeKeyword;
      const more = (takesMore && added.get(specifier)) || [];
      if (takesMore) added.delete(specifier);
      this.edit(node, dropped, more.map(bindingText));
    }
    const space = braceSpaceIn(this.file.text);
    for (const [specifier, names] of [...added].sort(([first], [second]) => compareImports(first, second))) {
      const list = names.map(bindingText).sort(compareImports).join(", ");
      this.insert(
        specifier,
        `import {${space}${list}${space}} from ${this.quoted(specifier)}${this.semicolon}`,
        imports,
      );
    }
  }

  private add(specifier: string, name: string, spare: string): string {
    return memo(this.added, `${specifier} ${name}`, () => {
      const local = this.freeName([name, spare]);
      this.taken.add(local);
      return { specifier, name, local };
    }).local;
  }

  private edit(node: ImportDeclaration, dropped: ReadonlySet<Node | undefined>, more: readonly string[]): void {
    const { importClause: clause } = node;
    const named = clause?.namedBindings;
    const elements = named && isNamedImports(named) ? [...named.elements] : named ? [named] : [];
    const kept = elements.filter((each) => !dropped.has(each));
    if (!clause || (kept.length === elements.length && !dropped.has(clause) && more.length === 0)) return;
    const first = clause.name && !dropped.has(clause) ? clause.name.text : undefined;
    if (!first && kept.length + more.length === 0) {
      this.layout.remove(node);
      return;
    }
    // Each name keeps what stood before it: a line break, and perhaps a comment.
    const gap = /^\s*/.exec(elements.at(-1)?.getFullText() ?? "")?.[0] || " ";
    const names = [...kept.map((each) => each.getFullText()), ...more.map((each) => gap + each)];
    if (more.length > 0) names.sort((a, b) => compareImports(a.trim(), b.trim()));
    const closing = named && this.file.text.slice(elements.at(-1)?.end ?? named.end - 1, named.end);
    const rest = kept.every(isImportSpecifier) ? names.length > 0 && `{${names.join(",")}${closing}` : named?.getText();
    const prefix = clause.phaseModifier === SyntaxKind.TypeKeyword ? "type " : "";
    this.printer.replace(clause, () => prefix + [first, rest].filter(Boolean).join(", "));
  }

  /** In order among the imports of its kind: of packages, relative, or by one alias. */
  private insert(specifier: string, line: string, imports: readonly Import[]): void {
    const values = imports.filter(
      ({ node }) => node.importClause && node.importClause.phaseModifier !== SyntaxKind.TypeKeyword,
    );
    const old = (values.find((each) => SPIES_ENTRY.test(each.specifier)) ?? imports[0]) as Import;
    const kindOf = (each: string): string | undefined =>
      each === LIBRARY ? "" : each.startsWith(".") ? "." : each.split("/")[0];
    const peers = values.filter((each) => kindOf(each.specifier) === kindOf(specifier));
    const order = orderOf(peers.map((each) => each.specifier)) ?? compareImports;
    const above = peers.findLast((each) => order(each.specifier, specifier) < 0);
    if (specifier === LIBRARY) this.layout.insertBefore(old.node, () => line);
    else if (!above && peers[0]) this.layout.insertBefore(peers[0].node, () => line);
    else this.layout.insertAfter((above ?? imports.at(-1) ?? old).node, () => line);
  }
}
