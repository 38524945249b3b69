import { dirname, normalize } from "node:path";
import {
  getLeadingCommentRanges,
  getTrailingCommentRanges,
  isJsxText,
  isModuleDeclaration,
  isVariableDeclaration,
  type Node,
  type SourceFile,
  SyntaxKind,
} from "typescript/ast";
import type { NodeHandle, Symbol as TsSymbol } from "typescript/sync";
import type { Directive, Origin } from "../../model/targets.js";
import { memo } from "../../shared/memo.js";
import { type Problem, warning } from "../../shared/problems.js";
import { isInstalled, mayHoldDirective } from "../../shared/source-files.js";
import { placeIn } from "../program/places.js";
import type { ModuleExport, Project } from "../program/project.js";

const PREFIX = "//mockery:";
/** A line of a comment that is a directive, or was meant as one. */
const RESEMBLES_DIRECTIVE = /^[\s/*]*mockery:\s?[\w-]+(:|\s*$)/m;
const VALUE_KINDS = [SyntaxKind.VariableDeclaration, SyntaxKind.FunctionDeclaration];
const TYPE_KINDS = [
  SyntaxKind.InterfaceDeclaration,
  SyntaxKind.TypeAliasDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.EnumDeclaration,
];

interface Range {
  pos: number;
  end: number;
}

/** Finds the `//mockery:` comments on declarations. Only the project's own count, since a directive says where to write. */
export class Directives {
  /** Where each directive that some target has starts, by the path of its file. */
  private readonly used = new Map<string, Set<number>>();
  private readonly mayHold = new Map<string, boolean>();

  /** `searched` are the files that the config's packages name. */
  constructor(private readonly searched: ReadonlySet<string>) {}

  /** Those of `exports` that have directives, and of the namespaces among them, as the config would list them. */
  namesIn(project: Project, origin: Origin, exports: readonly Pick<ModuleExport, "name" | "symbol">[]): string[] {
    const enclosing = new Set<TsSymbol>();
    const namesOf = (name: string, symbol: TsSymbol): string[] => {
      const declarations = this.ownDeclarations(project, origin, symbol);
      const has = (kinds: SyntaxKind[]): boolean =>
        declarations.some((each) => kinds.includes(each.kind) && directivesAbove(each).length > 0);
      const own = [...(has(TYPE_KINDS) ? [name] : []), ...(has(VALUE_KINDS) ? [`typeof ${name}`] : [])];
      if (!declarations.some(isModuleDeclaration) || enclosing.has(symbol)) return own;
      enclosing.add(symbol);
      return [...own, ...project.exportsOf(symbol).flatMap((each) => namesOf(`${name}.${each.name}`, each.symbol))];
    };
    return exports.flatMap(({ name, symbol }) => namesOf(name === "=" ? "default" : name, symbol));
  }

  of(project: Project, origin: Origin, symbol: TsSymbol, isValue: boolean): Directive[] {
    return this.ownDeclarations(project, origin, symbol)
      .filter(({ kind }) => (isValue ? VALUE_KINDS : TYPE_KINDS).includes(kind))
      .flatMap((declaration) => {
        const file = declaration.getSourceFile();
        return directivesAbove(declaration).map(({ pos, end }) => {
          memo(this.used, normalize(file.fileName), () => new Set()).add(pos);
          const start = pos + PREFIX.length;
          return { text: file.text.slice(start, end), place: placeIn(file, start) };
        });
      });
  }

  /** A warning for each comment in these files that looks like a directive, and that no target has. */
  unused(project: Project, paths: Iterable<string>): Problem[] {
    const fix = `Write \`${PREFIX}key: value\`, with no space after the slashes, in the lines directly above an export.`;
    return [...paths].flatMap((path) => {
      const file = this.mayHoldAny(project, path) && project.program.getSourceFile(path);
      if (!file) return [];
      const used = this.used.get(normalize(file.fileName));
      return commentsIn(file)
        .filter(({ pos, end }) => !used?.has(pos) && RESEMBLES_DIRECTIVE.test(file.text.slice(pos, end)))
        .map(({ pos }) => warning(placeIn(file, pos), "This directive does nothing.", fix));
    });
  }

  /** A workspace's other package is a dependency too, unless the config names its files. */
  private ownDeclarations(project: Project, origin: Origin, symbol: TsSymbol): Node[] {
    const { manifests } = project;
    const home = origin.kind === "file" ? dirname(origin.path) : origin.from;
    return symbol.declarations.flatMap((handle: NodeHandle) => {
      const node = this.mayHoldAny(project, handle.path) ? handle.resolve() : undefined;
      if (!node) return [];
      const path = normalize(node.getSourceFile().fileName);
      return this.searched.has(path) || manifests.owner(dirname(path)) === manifests.owner(home) ? node : [];
    });
  }

  /** The text rules most files out, with no round trip. */
  private mayHoldAny(project: Project, path: string): boolean {
    return memo(
      this.mayHold,
      path,
      () => !isInstalled(path) && mayHoldDirective(project.textOf(normalize(path)) ?? ""),
    );
  }
}

/** As in Go, a declaration's comment ends at a blank line. It goes on between a class's decorators. */
function directivesAbove(declaration: Node): Range[] {
  const statement = isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
  const { text } = statement.getSourceFile();
  const leading = getLeadingCommentRanges(text, statement.pos) ?? [];
  const gapAfter = ({ end }: Range, index: number): string =>
    text.slice(end, leading[index + 1]?.pos ?? statement.getStart());
  const detached = leading.findLastIndex((comment, index) => /\n\s*\n/.test(gapAfter(comment, index)));
  const modifiers = [...((statement as { modifiers?: Iterable<Node> }).modifiers ?? [])];
  const inner = modifiers.flatMap(({ end }) => getLeadingCommentRanges(text, end) ?? []);
  return [...leading.slice(detached + 1), ...inner].filter(({ pos }) => text.startsWith(PREFIX, pos));
}

/** The comments before and after every node, in order. */
function commentsIn(file: SourceFile): Range[] {
  const comments = new Map<number, Range>();
  const jsxTexts: Range[] = [];
  const visit = (node: Node): undefined => {
    if (isJsxText(node)) jsxTexts.push(node);
    for (const at of [node.pos, node.end]) {
      const ranges = [getLeadingCommentRanges(file.text, at), getTrailingCommentRanges(file.text, at)];
      for (const range of ranges.flatMap((each) => each ?? [])) comments.set(range.pos, range);
    }
    node.forEachChild(visit);
  };
  visit(file);
  return [...comments.values()]
    .filter(({ pos }) => !jsxTexts.some((text) => text.pos <= pos && pos < text.end))
    .sort((first, second) => first.pos - second.pos);
}
