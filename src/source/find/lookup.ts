import { isIdentifier, isVariableStatement, type Node } from "typescript/ast";
import { SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";
import { compareText } from "../../shared/collections.js";
import { isInstalled } from "../../shared/source-files.js";
import type { ExportingModule, ModuleExport, Project } from "../program/project.js";
import { declaredName } from "../program/type-facts.js";

/** A target, as the compiler has it. */
export interface Located {
  project: Project;
  /** The module that exports it. Absent for a global. */
  exporter: ExportingModule | undefined;
  /** The export or global to start from, and the names that lead on from there. */
  root: Pick<ModuleExport, "name" | "symbol">;
  path: string[];
  symbol: TsSymbol;
  isValue: boolean;
  type: Type;
}

const TYPES = SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.TypeAlias | SymbolFlags.Enum;
const ANY_MEANING = SymbolFlags.Type | SymbolFlags.Value | SymbolFlags.Namespace;

/** Splits a name as the config lists it: `typeof Stripe.Customers` is a value, with `Stripe` first. */
export function parseListedName(name: string): { isValue: boolean; first: string; path: string[] } {
  const [first = "", ...path] = name.replace(/^typeof\s+/, "").split(".");
  return { isValue: /^typeof\s/.test(name), first, path };
}

/** The names that one origin offers. */
export class OriginNames {
  /** `file` is the script that declares the globals, or for `globalThis` any file. */
  constructor(
    readonly project: Project,
    private readonly where:
      | { exporter: ExportingModule }
      | { exporter?: undefined; file: string; isWholeGlobalScope: boolean },
  ) {}

  /** `name` is written as in the config. A value that is listed as a type is found too, so that the error can say so. */
  find(name: string): Located | undefined {
    const { exporter } = this.where;
    const { isValue, first, path } = parseListedName(name);
    if (isValue && first === "*" && path.length === 0) {
      return exporter && this.locate(this.exportNamed("=") ?? { name: "*", symbol: exporter.symbol }, [], true);
    }
    const root = exporter ? this.exportNamed(first) : this.globalNamed(first);
    return root && this.locate(root, path, isValue);
  }

  /** Whether it is a module of an installed package. */
  get isInstalled(): boolean {
    return this.where.exporter?.symbol.declarations.slice(0, 1).some(({ path }) => isInstalled(path)) ?? false;
  }

  /** The types of these names at the top level, or with `true` all of them. */
  typeSymbols(names: readonly string[] | true): TsSymbol[] {
    const { project, where } = this;
    const named = (name: string) => (where.exporter && project.exportNamed(where.exporter.symbol, name)) ?? [];
    const roots = names === true ? this.roots() : names.flatMap(named);
    return roots.map(({ symbol }) => symbol).filter(isTypeSymbol);
  }

  types(): Located[] {
    const roots = this.roots().filter(({ symbol }) => symbol.flags & TYPES);
    const types = this.project.declaredTypes(roots.map(({ symbol }) => symbol));
    const { project, where } = this;
    return roots.map((root, index) => ({
      project,
      exporter: where.exporter,
      root,
      path: [],
      symbol: root.symbol,
      isValue: false,
      type: types[index] as Type,
    }));
  }

  /** Every type and value that it exports, and the module itself. It asks for no types, which cost far more than names. */
  exports(): Omit<Located, "type">[] {
    const { project } = this;
    const { exporter } = this.where;
    const roots = this.roots().filter(
      ({ name, symbol }) =>
        name !== "prototype" && symbol.flags & (TYPES | SymbolFlags.Value) && symbol.declarations.length > 0,
    );
    const named = roots.map((root) => ({ root, isValue: !(root.symbol.flags & TYPES) }));
    const whole = exporter
      ? [{ root: { name: "*", symbol: (this.exportNamed("=") ?? exporter).symbol }, isValue: true }]
      : [];
    return [...named, ...whole].map(({ root, isValue }) => ({
      project,
      exporter,
      root,
      path: [],
      symbol: root.symbol,
      isValue,
    }));
  }

  /** What could be listed, with the members of the namespaces that `missing` names. */
  available(missing: readonly string[]): string[] {
    const asListed = (prefix: string, { name, symbol }: Located["root"]): string[] => {
      const own = name === "=" || name === "default" ? (declaredName(symbol) ?? "default") : name;
      return [symbol.flags & TYPES ? prefix + own : `typeof ${prefix}${own}`];
    };
    const namespaces = new Set(
      missing.filter((name) => name.includes(".")).map((name) => name.replace(/^typeof\s+|\.[^.]*$/g, "")),
    );
    const members = [...namespaces].flatMap((name) => {
      const namespace = this.find(name)?.symbol;
      return namespace && namespace.flags & SymbolFlags.Module
        ? this.project.exportsOf(namespace).flatMap((each) => asListed(`${name}.`, each))
        : [];
    });
    return [
      ...this.roots()
        .filter(({ name }) => name !== "prototype")
        .flatMap((root) => asListed("", root)),
      ...members,
    ];
  }

  /** The exports or globals at the top level. */
  roots(): Located["root"][] {
    const { project, where } = this;
    if (where.exporter) return project.exportsOf(where.exporter.symbol);
    const symbols = where.isWholeGlobalScope
      ? project.checker.getSymbolsInScope({ document: where.file, position: 0 }, SymbolFlags.Type | SymbolFlags.Value)
      : declaredNames(project, where.file).map((name) => project.global(name, ANY_MEANING));
    const roots = symbols.flatMap((symbol) =>
      symbol && !(symbol.flags & SymbolFlags.Alias) ? [{ name: symbol.name, symbol }] : [],
    );
    return roots.sort((a, b) => compareText(a.name, b.name));
  }

  private exportNamed(name: string): Located["root"] | undefined {
    const { exporter } = this.where;
    const named = exporter && this.project.exportNamed(exporter.symbol, name);
    if (named) return named;
    const exports = this.roots();
    const isWhole = (each: Located["root"]): boolean => each.name === "default" || each.name === "=";
    return (
      exports.find((each) => each.name === name) ??
      exports.find((each) => isWhole(each) && (name === "default" || declaredName(each.symbol) === name))
    );
  }

  private globalNamed(name: string): Located["root"] | undefined {
    const { project, where } = this;
    const isOffered =
      where.exporter === undefined && (where.isWholeGlobalScope || declaredNames(project, where.file).includes(name));
    const symbol = isOffered ? project.global(name, ANY_MEANING) : undefined;
    return symbol && { name, symbol: project.unalias(symbol) };
  }

  private locate(root: Located["root"], path: string[], wantsValue: boolean): Located | undefined {
    const { project, where } = this;
    let symbol: TsSymbol | undefined = root.symbol;
    for (const segment of path) {
      const holder: TsSymbol = symbol;
      const exported =
        holder.flags & SymbolFlags.Module
          ? project.exportsOf(holder).find(({ name }) => name === segment)?.symbol
          : undefined;
      symbol =
        exported ??
        (wantsValue && holder.flags & SymbolFlags.Value ? project.typeOf(holder).getProperty(segment) : undefined);
      if (!symbol) return undefined;
    }
    if (wantsValue && !(symbol.flags & SymbolFlags.Value)) return undefined;
    const isValue = wantsValue || !(symbol.flags & TYPES);
    const type = isValue ? project.typeOf(symbol) : (project.declaredTypes([symbol])[0] as Type);
    return { project, exporter: where.exporter, root, path, symbol, isValue, type };
  }
}

/** The `Target.id` of what the symbol declares. `fallback` is for one that has no declaration. */
export function idOf({ declarations: [first] }: TsSymbol, isValue: boolean, fallback?: string): string {
  return `${isValue ? "typeof " : ""}${first?.path}#${first?.index ?? fallback}`;
}

export function isTypeSymbol(symbol: TsSymbol): boolean {
  return (symbol.flags & TYPES) !== 0;
}

/** What a file that is no module adds to the global scope. */
function declaredNames(project: Project, path: string): string[] {
  const declarations = [...(project.program.getSourceFile(path)?.statements ?? [])].flatMap((statement): Node[] =>
    isVariableStatement(statement) ? [...statement.declarationList.declarations] : [statement],
  );
  const names = declarations.map((each) => (each as { name?: Node }).name).filter((name) => name !== undefined);
  return [...new Set(names.filter(isIdentifier).map(({ text }) => text))];
}
