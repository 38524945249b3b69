import { isBuiltin } from "node:module";
import { basename, normalize } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { SymbolFlags } from "typescript/sync";
import type { ModelKind } from "../../model/styles.js";
import type { Findings, Search, Target } from "../../model/targets.js";
import { nameOfOrigin } from "../../model/targets.js";
import { memo } from "../../shared/memo.js";
import { blamingPlugAndPlay } from "../../shared/plug-and-play.js";
import { error, type Problem } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { isIdentifierName } from "../../shared/reserved-words.js";
import { moduleName, typeNameFrom } from "../data/identifiers.js";
import type { Opened } from "../program/load.js";
import { prefetchOutlines } from "../program/outline.js";
import { placeOfNode } from "../program/places.js";
import { declarationsOf, type Project } from "../program/project.js";
import { syntaxErrors, unresolvedBase } from "../program/soundness.js";
import { unlessTooDeep } from "../program/too-deep.js";
import { declaredName } from "../program/type-facts.js";
import { dataObstacleOf, isData, moduleObstacleOf, obstacleOf, passedOver, targetKindOf } from "./classify.js";
import { Directives } from "./directives.js";
import { idOf, isTypeSymbol, type Located, OriginNames } from "./lookup.js";
import { harnessObstacleOf } from "./makers.js";

/** Answers searches, and remembers what each target is to the compiler. */
export class Finder {
  readonly located = new Map<Target, Located>();
  private directives = new Directives(new Set());
  private readonly syntaxErrors = new Map<string | undefined, Problem>();
  private readonly offeredBy = new Map<Target, OriginNames>();

  constructor(private readonly problems: Problem[]) {}

  find(searches: readonly Search[], opened: readonly (Opened | undefined)[]): Findings[] {
    const files = new Map<Project, Set<string>>();
    for (const [index, each] of opened.entries()) {
      if (each && searches[index]?.origin.kind === "file") memo(files, each.project, () => new Set()).add(each.file);
    }
    this.directives = new Directives(new Set([...files.values()].flatMap((paths) => [...paths].map(normalize))));
    for (const [project, paths] of files) project.prefetchModules([...paths]);
    const offers = searches.map((search, index) => opened[index] && this.namesOf(search, opened[index]));
    for (const project of new Set(opened.map((each) => each?.project))) {
      if (!project) continue;
      const typeSymbols = (wanted: (search: Search) => string[] | true) =>
        searches.flatMap((search, index) =>
          opened[index]?.project === project ? (offers[index]?.typeSymbols(wanted(search)) ?? []) : [],
        );
      project.declaredTypes(typeSymbols(({ names }) => names));
      // Only a rule chooses by members. Those of a listed type are not needed unless its mock is stale.
      prefetchOutlines(
        project,
        typeSymbols(({ everything }) => everything || []),
      );
    }

    const findings = searches.map((search, index) => this.answer(search, offers[index]));
    for (const [index, each] of opened.entries()) {
      const [search, found] = [searches[index] as Search, findings[index] as Findings];
      const hidden = each ? hiddenNames(search, each, found) : [];
      this.problems.push(...hidden);
      found.failed ||= hidden.length > 0;
    }
    const withTargets = new Set(
      findings.flatMap(({ named, exported }, index) => (named.size + exported.length > 0 ? [opened[index]?.file] : [])),
    );
    for (const problem of [...files].flatMap(([project, paths]) => syntaxErrors(project, [...paths]))) {
      this.syntaxErrors.set(problem.place?.file, problem);
      this.problems.push(withTargets.has(problem.place?.file) ? problem : { ...problem, severity: "warning" });
    }
    for (const [project, paths] of files) this.problems.push(...this.directives.unused(project, paths));
    return findings;
  }

  private namesOf({ origin, place }: Search, { project, file, hiddenFile }: Opened): OriginNames | undefined {
    if (origin.kind === "global") return new OriginNames(project, { file, isWholeGlobalScope: true });
    if (origin.kind === "file") {
      const symbol = project.moduleOfFile(file);
      return new OriginNames(
        project,
        symbol ? { exporter: { symbol, ref: { file: hiddenFile ?? file } } } : { file, isWholeGlobalScope: false },
      );
    }
    const { specifier } = origin;
    const literal = project.program.getSourceFile(file)?.imports[0];
    const symbol = literal && project.checker.getSymbolAtLocation(literal);
    if (symbol) return new OriginNames(project, { exporter: { symbol, ref: { specifier } } });
    const fix = isBuiltin(specifier)
      ? "Install `@types/node`, and list `node` under the tsconfig's `types`."
      : `Install it, or its \`@types\` package if it brings no types. A folder or file is written \`./${specifier}\`, and must exist.`;
    const problem = error(place, `The module \`${specifier}\` does not resolve to any types.`, fix);
    this.problems.push(blamingPlugAndPlay(problem, origin.from));
    return undefined;
  }

  private answer(search: Search, offered: OriginNames | undefined): Findings {
    if (!offered) return { failed: true, named: new Map(), exported: [], available: [] };
    const named = new Map<string, Target>();
    for (const name of search.names) {
      const located = offered.find(name);
      if (located) named.set(name, this.targetOf(search, located, name));
    }
    const missing = search.names.filter((name) => !named.has(name));
    const exported = search.everything ? offered.types().map((each) => this.targetOf(search, each)) : [];
    const ids = new Set(exported.map(({ id }) => id));
    exported.push(...this.directed(search, offered).filter(({ id }) => !ids.has(id)));
    const available = missing.length > 0 ? offered.available(missing) : [];
    return {
      failed: false,
      named,
      exported,
      available,
      ...(search.offers && { offered: this.offersOf(search, offered) }),
    };
  }

  private offersOf(search: Search, names: OriginNames): Target[] {
    return names.exports().map((each) => {
      const target = this.withDirectives(
        identify(search, each, each.isValue ? `typeof ${each.root.name}` : undefined),
        each,
      );
      this.offeredBy.set(target, names);
      return target;
    });
  }

  /** Fills in whether an offered target can have this model. */
  examine(target: Target, model: ModelKind): void {
    const located = memo(this.located, target, () => {
      const found = this.offeredBy.get(target)?.find(target.exportName) as Located;
      unlessTooDeep(target, () => Object.assign(target, verdictOn(found, true)));
      // It was only a warning while nothing was wanted of the file.
      const syntaxError = this.syntaxErrors.get(target.place.file);
      if (syntaxError) this.problems.push(syntaxError);
      return found;
    });
    if (model === "members" || model in (target.obstacles ?? {})) return;
    unlessTooDeep(target, () => {
      target.obstacles = { ...target.obstacles, [model]: verdictsFor([model], located).obstacles?.[model] };
      return target;
    });
  }

  private withDirectives(target: Target, { project, symbol, isValue }: Omit<Located, "type">): Target {
    const directives = this.directives.of(project, target.origin, symbol, isValue);
    return directives.length > 0 ? { ...target, directives } : target;
  }

  /** The exports that have directives. The global scope is too large to look through. */
  private directed(search: Search, offered: OriginNames): Target[] {
    if (search.origin.kind === "global" || offered.isInstalled) return [];
    return this.directives.namesIn(offered.project, search.origin, offered.roots()).flatMap((name) => {
      const located = offered.find(name);
      return located ? this.targetOf(search, located, name) : [];
    });
  }

  /** `listed` is the name as the config has it. */
  private targetOf(search: Search, located: Located, listed?: string): Target {
    const target = this.withDirectives(identify(search, located, listed), located);
    // A directive may name any template.
    const models: readonly ModelKind[] = target.directives ? ["data", "harness"] : (search.models ?? []);
    this.located.set(target, located);
    if (located.isValue && !target.exportName.startsWith("typeof ")) {
      const obstacle = notAType(located, target.exportName);
      return Object.assign(target, { obstacle, obstacles: { data: obstacle, harness: obstacle } });
    }
    return unlessTooDeep(target, () =>
      Object.assign(
        target,
        verdictOn(located, listed !== undefined),
        models.length > 0 && verdictsFor(models, located),
      ),
    );
  }
}

/** The target's names and place, with no verdict on it. */
function identify(
  { origin, place }: Search,
  { root, path, symbol, isValue }: Omit<Located, "type">,
  listed?: string,
): Target {
  const isWhole = path.length === 0 && ["default", "=", "*"].includes(root.name);
  const wantsValue = listed?.startsWith("typeof") === true && isValue;
  const isModule = wantsValue && listed.endsWith("*");
  const fromOrigin = moduleName(nameOfOrigin(origin));
  const own = isModule ? fromOrigin : isWhole ? (declaredName(symbol) ?? fromOrigin) : (path.at(-1) ?? root.name);
  const asListed = isModule ? "*" : [root.name === "=" ? "default" : root.name, ...path].join(".");
  const declaration = declarationsOf(symbol).find(({ kind }) => isValue || kind !== SyntaxKind.VariableDeclaration);
  return {
    id: idOf(symbol, isValue, asListed),
    origin,
    exportName: wantsValue ? `typeof ${asListed}` : asListed,
    name: isValue || !isIdentifierName(own) ? typeNameFrom(own) : own,
    kind: isValue ? "value" : targetKindOf(symbol),
    place: declaration ? placeOfNode(declaration) : (place ?? { file: "", line: 1, column: 1 }),
  };
}

/** An error for each listed name that a file exports, and that the variant which hides the file does not. */
function hiddenNames({ names, place }: Search, { project, file, hiddenFile }: Opened, { named }: Findings): Problem[] {
  const symbol = hiddenFile && project.moduleOfFile(hiddenFile);
  if (!symbol) return [];
  const offered = new OriginNames(project, { exporter: { symbol, ref: { file: hiddenFile } } });
  const [own, variant] = [hiddenFile, file].map((path) => code(basename(path)));
  return names
    .filter((name) => !named.has(name) && offered.find(name))
    .map((name) => {
      const message = `${code(name)} cannot be imported: \`moduleSuffixes\` sends every import of ${own} to ${variant}, which does not export it.`;
      return error(place, message, `Export it from ${variant} too, or move it to a file that has no variants.`);
    });
}

/** Why the type cannot be mocked, or why `all` passes it over. */
function verdictOn(located: Located, isListed: boolean): Pick<Target, "obstacle" | "passedOver"> {
  const { project, symbol, type } = located;
  const obstacle = obstacleOf(type);
  const reason = obstacle === undefined && !isListed ? passedOver(project, type) : undefined;
  // With a base that does not resolve, the type's members are unknown. Keep it as a target, so that describing it
  // reports that.
  const isBroken =
    (type.isErrorType() ? isListed || isIntersection(located) : reason !== undefined) &&
    isTypeSymbol(symbol) &&
    unresolvedBase(project, symbol);
  return isBroken ? {} : { ...(obstacle && { obstacle }), ...(reason && { passedOver: reason }) };
}

/** The same for the templates that need something other than members. */
function verdictsFor(models: readonly ModelKind[], located: Located): Pick<Target, "obstacles" | "isData"> {
  const { project, type, isValue } = located;
  const wantsData = models.includes("data");
  const data = wantsData ? dataObstacleOf(type) : undefined;
  return {
    obstacles: {
      data,
      harness: models.includes("harness") ? harnessObstacleOf(located) : undefined,
      module: models.includes("module") ? moduleObstacleOf(type) : undefined,
    },
    isData: wantsData && !isValue && !data && isData(project, type),
  };
}

function notAType({ symbol }: Located, name: string): string {
  if (symbol.declarations.length === 0) return "it is exported from a module that does not resolve";
  return symbol.flags & SymbolFlags.Value
    ? `it is a value, so list it as \`typeof ${name}\``
    : `it is a namespace, so list a type in it, as \`${name}.Name\``;
}

function isIntersection({ symbol }: Located): boolean {
  return declarationsOf(symbol).some(
    (each) => (each as { type?: { kind: SyntaxKind } }).type?.kind === SyntaxKind.IntersectionType,
  );
}
