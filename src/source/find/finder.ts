import { isBuiltin } from "node:module";
import { basename, normalize } from "node:path";
import { SyntaxKind } from "typescript/ast";
import type { ModelKind } from "../../model/styles.js";
import { type Findings, nameOfOrigin, type Search, type Target } from "../../model/targets.js";
import { groupBy } from "../../shared/collections.js";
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
import { syntaxErrors } from "../program/soundness.js";
import { unlessTooDeep } from "../program/too-deep.js";
import { declaredName } from "../program/type-facts.js";
import { targetKindOf } from "./classify.js";
import { Directives } from "./directives.js";
import { examineMembers, examineModels, notAType } from "./examine.js";
import { idOf, type Located, OriginNames } from "./lookup.js";

/** A search whose origin could be read. */
interface Lookup extends Opened {
  search: Search;
  names: OriginNames;
}

/** Answers searches, and remembers what each target is to the compiler. */
export class Finder {
  readonly located = new Map<Target, Located>();
  private directives = new Directives(new Set());
  private readonly syntaxErrors = new Map<string | undefined, Problem>();
  private readonly offeredBy = new Map<Target, OriginNames>();

  constructor(private readonly problems: Problem[]) {}

  /** `opened` has, by index, where each search is answered. */
  find(searches: readonly Search[], opened: readonly (Opened | undefined)[]): Findings[] {
    const files = new Map<Project, Set<string>>();
    for (const [index, each] of opened.entries()) {
      if (each && searches[index]?.origin.kind === "file") memo(files, each.project, () => new Set()).add(each.file);
    }
    this.directives = new Directives(new Set([...files.values()].flatMap((paths) => [...paths].map(normalize))));
    for (const [project, paths] of files) project.prefetchModules([...paths]);
    const lookups = searches.map((search, index): Lookup | undefined => {
      const where = opened[index];
      const names = where && this.namesOf(search, where);
      return names && { ...where, search, names };
    });
    prefetchTypes(lookups.filter((each) => each !== undefined));

    const filesWithTargets = new Set<string | undefined>();
    const findings = lookups.map((lookup): Findings => {
      if (!lookup) return { failed: true, named: new Map(), exported: [], available: [] };
      const found = this.answer(lookup);
      if (found.named.size + found.exported.length > 0) filesWithTargets.add(lookup.file);
      return found;
    });
    for (const problem of [...files].flatMap(([project, paths]) => syntaxErrors(project, [...paths]))) {
      this.syntaxErrors.set(problem.place?.file, problem);
      this.problems.push(filesWithTargets.has(problem.place?.file) ? problem : { ...problem, severity: "warning" });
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

  private answer(lookup: Lookup): Findings {
    const { search, names } = lookup;
    const named = new Map<string, Target>();
    for (const name of search.names) {
      const located = names.find(name);
      if (located) named.set(name, this.targetOf(search, located, name));
    }
    const missing = search.names.filter((name) => !named.has(name));
    const exported = search.everything ? names.types().map((each) => this.targetOf(search, each)) : [];
    const ids = new Set(exported.map(({ id }) => id));
    exported.push(...this.directed(search, names).filter(({ id }) => !ids.has(id)));
    const hidden = hiddenNames(lookup, missing);
    this.problems.push(...hidden);
    return {
      failed: hidden.length > 0,
      named,
      exported,
      available: missing.length > 0 ? names.available(missing) : [],
      ...(search.offers && { offered: this.offersOf(search, names) }),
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
      unlessTooDeep(target, () => Object.assign(target, examineMembers(found, true)));
      // It was only a warning while nothing was wanted of the file.
      const syntaxError = this.syntaxErrors.get(target.place.file);
      if (syntaxError) this.problems.push(syntaxError);
      return found;
    });
    if (model === "members" || model in (target.obstacles ?? {})) return;
    const { obstacles } = unlessTooDeep(target, () => examineModels([model], located));
    target.obstacles = { ...target.obstacles, [model]: obstacles?.[model] };
  }

  private withDirectives(target: Target, { project, symbol, isValue }: Omit<Located, "type">): Target {
    const directives = this.directives.of(project, target.origin, symbol, isValue);
    return directives.length > 0 ? { ...target, directives } : target;
  }

  /** The exports that have directives. The global scope is too large to look through. */
  private directed(search: Search, names: OriginNames): Target[] {
    if (search.origin.kind === "global" || names.isInstalled) return [];
    return this.directives.namesIn(names.project, search.origin, names.roots()).flatMap((name) => {
      const located = names.find(name);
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
        examineMembers(located, listed !== undefined),
        models.length > 0 && examineModels(models, located),
      ),
    );
  }
}

/** Asks in a few round trips for the types that the searches will examine. */
function prefetchTypes(lookups: readonly Lookup[]): void {
  for (const [project, own] of groupBy(lookups, (each) => each.project)) {
    project.declaredTypes(own.flatMap(({ search, names }) => names.typeSymbols(search.names)));
    // Only a rule chooses by members. Those of a listed type are not needed unless its mock is stale.
    const chosenByRule = own.flatMap(({ search, names }) => (search.everything ? names.typeSymbols(true) : []));
    prefetchOutlines(project, chosenByRule);
  }
}

/** The target's names and place, before it is examined. */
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

/** An error for each missing name that the file has, where `moduleSuffixes` sends its imports to a variant that lacks it. */
function hiddenNames({ search, project, file, hiddenFile }: Lookup, missing: readonly string[]): Problem[] {
  const symbol = hiddenFile && project.moduleOfFile(hiddenFile);
  if (!symbol) return [];
  const names = new OriginNames(project, { exporter: { symbol, ref: { file: hiddenFile } } });
  const [own, variant] = [hiddenFile, file].map((path) => code(basename(path)));
  return missing
    .filter((name) => names.find(name))
    .map((name) => {
      const message = `${code(name)} cannot be imported: \`moduleSuffixes\` sends every import of ${own} to ${variant}, which does not export it.`;
      return error(search.place, message, `Export it from ${variant} too, or move it to a file that has no variants.`);
    });
}
