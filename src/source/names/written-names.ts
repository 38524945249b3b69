import { dirname, resolve } from "node:path";
import {
  type Identifier,
  isIdentifier,
  isImportDeclaration,
  isNamedImports,
  isSourceFile,
  isStringLiteral,
  type Node,
  type SourceFile,
  type StringLiteral,
  SyntaxKind,
} from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { type Code, type Reference, tryWriting, unwritable } from "../data/code.js";
import { declarationsOf, type Project } from "../program/project.js";
import { isPublic } from "../program/type-facts.js";
import { type Namer, referenceTo } from "./namer.js";

interface WrittenImport {
  local: Identifier;
  specifier: StringLiteral;
  name: string;
  /** The same for every import of this export by this specifier in one folder. */
  key: string;
}

interface TopLevel {
  imports: Map<string, WrittenImport>;
  declared: Set<string>;
  /** How each type name of the file has been written. */
  written: Map<Namer, Map<string, Code>>;
}

/** `A.B.C` in a type, or `a.b.c` in a computed key. */
interface Qualified {
  left?: Node;
  right?: Identifier;
  expression?: Node;
  name?: Identifier;
}

/** Tells what the names in the user's annotations mean. Most are imports or globals, which need asking only once. */
export class WrittenNames {
  private readonly topLevels = new Map<SourceFile, TopLevel>();
  private readonly symbols = new Map<string | Node, TsSymbol | undefined>();
  private readonly importedModules = new Map<string, TsSymbol | undefined>();

  constructor(private readonly project: Project) {}

  /** Asks in a few round trips what these files import. */
  prefetchImports(files: readonly SourceFile[]): void {
    const { project } = this;
    const all = [...new Set(files)].flatMap((file) => [...this.topLevelOf(file).imports.values()]);
    const imports = [...new Map(all.map((each) => [each.key, each])).values()];
    if (imports.length === 0) return;
    const aliases = project.checker.getSymbolAtLocation(imports.map(({ local }) => local));
    const modules = project.checker.getSymbolAtLocation(imports.map(({ specifier }) => specifier));
    project.prefetchAliases(aliases);
    for (const [index, { key }] of imports.entries()) {
      this.symbols.set(key, this.resolved(aliases[index]));
      this.importedModules.set(key, modules[index]);
    }
  }

  /**
   * The name as the output file must write it. Where it can, an import keeps the alias or barrel that the user chose.
   */
  write(name: Node, meaning: SymbolFlags, namer: Namer): Code {
    if (meaning !== SymbolFlags.Type || !isIdentifier(name) || !isAtTopLevel(name))
      return this.writeAnew(name, meaning, namer);
    const byNamer = memo(this.topLevelOf(name.getSourceFile()).written, namer, () => new Map<string, Code>());
    return memo(byNamer, name.text, () => this.writeAnew(name, meaning, namer));
  }

  private writeAnew(name: Node, meaning: SymbolFlags, namer: Namer): Code {
    const symbol = this.symbolOf(name, meaning) ?? unwritable();
    // To the checker, the `this` of `typeof this.size` names the class.
    if (!isPublic(symbol) || (isIdentifier(name) && name.text === "this") || name.kind === SyntaxKind.ThisKeyword)
      return unwritable();
    const replacement = namer.site.replacements.get(symbol);
    if (replacement) return replacement;
    if (isIdentifier(name)) return this.asImported(name, symbol, namer) ?? namer.name(symbol) ?? unwritable();
    const { left, right, expression, name: property } = name as Qualified;
    const [qualifier, member] = [left ?? expression, right ?? property];
    if (!qualifier || !member) return unwritable();
    const isMember = symbol.flags & (SymbolFlags.ClassMember | SymbolFlags.EnumMember);
    const whole = isMember ? undefined : namer.name(symbol);
    if (whole && (whole as Reference).name === member.text) return whole;
    // Prefer the qualified name that the author wrote to another name under which the type is exported.
    const owner = tryWriting(() => this.write(qualifier, meaning | SymbolFlags.Namespace, namer));
    return owner ? [owner, `.${member.text}`] : (whole ?? unwritable());
  }

  /** Absent where the name does not resolve. */
  symbolOf(name: Node, meaning: SymbolFlags): TsSymbol | undefined {
    return memo(this.symbols, this.keyOf(name, meaning), () =>
      this.resolved(this.project.checker.getSymbolAtLocation(name)),
    );
  }

  private resolved(found: TsSymbol | undefined): TsSymbol | undefined {
    const symbol = found && this.project.unalias(found);
    return symbol && (symbol.declarations.length > 0 || symbol.name === "globalThis") ? symbol : undefined;
  }

  private keyOf(name: Node, meaning: SymbolFlags): string | Node {
    if (meaning !== SymbolFlags.Type || !isIdentifier(name) || !isAtTopLevel(name)) return name;
    const file = name.getSourceFile();
    const { imports, declared } = this.topLevelOf(file);
    const { text } = name;
    return declared.has(text) ? `declared ${text} ${file.fileName}` : (imports.get(text)?.key ?? `global ${text}`);
  }

  private asImported(name: Identifier, symbol: TsSymbol, namer: Namer): Code | undefined {
    const file = name.getSourceFile();
    const { imports, declared } = this.topLevelOf(file);
    const { text } = name;
    const written = imports.get(text);
    if (!written || declared.has(text) || !isAtTopLevel(name) || !namer.isInOwnPackage(file)) return undefined;
    // A parameter of the same name hides the import.
    if (this.symbols.get(written.key) !== symbol && symbol.flags & SymbolFlags.FunctionScopedVariable) return undefined;
    const specifier = written.specifier.text;
    if (specifier.includes("node_modules/")) return undefined;
    if (!specifier.startsWith(".")) return { ...referenceTo({ specifier }, written.name, symbol, "type"), alias: text };
    const module = memo(this.importedModules, written.key, () =>
      this.project.checker.getSymbolAtLocation(written.specifier),
    );
    const target = module && declarationsOf(module).find(isSourceFile);
    if (!target || !namer.isNearby(target) || target.fileName.endsWith(".json")) return undefined;
    return { ...referenceTo({ file: resolve(target.fileName) }, written.name, symbol, "type"), alias: text };
  }

  private topLevelOf(file: SourceFile): TopLevel {
    return memo(this.topLevels, file, () => readTopLevel(file));
  }
}

function readTopLevel(file: SourceFile): TopLevel {
  const topLevel: TopLevel = { imports: new Map(), declared: new Set(), written: new Map() };
  // The extension decides between a package's ES module and CommonJS types.
  const importer = `${dirname(file.fileName)} ${file.fileName.slice(-4).match(/\.[cm]ts/)?.[0] ?? ""}`;
  for (const statement of file.statements) {
    const declared = (statement as { name?: Node }).name;
    if (declared && isIdentifier(declared)) topLevel.declared.add(declared.text);
    if (!isImportDeclaration(statement) || !statement.importClause) continue;
    const { moduleSpecifier: specifier, importClause, attributes } = statement;
    const add = (local: Identifier, name: string): void => {
      if (attributes || !isStringLiteral(specifier)) topLevel.declared.add(local.text);
      else
        topLevel.imports.set(local.text, {
          local,
          specifier,
          name,
          key: `import ${name} ${specifier.text} ${importer}`,
        });
    };
    if (importClause.name) add(importClause.name, "default");
    const bindings = importClause.namedBindings;
    if (bindings && isNamedImports(bindings))
      for (const each of bindings.elements) add(each.name, (each.propertyName ?? each.name).text);
    else if (bindings) add(bindings.name, "*");
  }
  return topLevel;
}

/** Whether no namespace or function body stands between the name and its file. */
function isAtTopLevel(name: Node): boolean {
  for (let node: Node | undefined = name.parent; node; node = node.parent) {
    if (node.kind === SyntaxKind.ModuleBlock || node.kind === SyntaxKind.Block) return false;
  }
  return true;
}
