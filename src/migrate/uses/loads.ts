// The uses of a library that come from `require` or `import()`, as they must in a module's factory.

import {
  type CallExpression,
  type Identifier,
  isCallExpression,
  isExportDeclaration,
  isIdentifier,
  isImportDeclaration,
  isObjectBindingPattern,
  isPropertyAccessExpression,
  isStringLiteralLikeNode,
  isVariableDeclaration,
  type Node,
  type SourceFile,
  SyntaxKind,
} from "typescript/ast";
import type { Project } from "../../source/program/project.js";
import { describeUse } from "./describe-use.js";
import { mentionsOf } from "./library-symbols.js";
import type { LibraryUse, Load } from "./library-uses.js";
import { type LibraryName, libraryNamed } from "./proxy-libraries.js";
import { spanOf } from "./syntax.js";

const LOADERS = /^(import|require|jest\.requireActual|vi\.importActual)$/;
const WRAPPERS = [SyntaxKind.AwaitExpression, SyntaxKind.ParenthesizedExpression, SyntaxKind.AsExpression];

/** `outermost` is the load whose names the whole file sees. */
export function loadedUses(
  project: Project,
  source: SourceFile,
  nodes: readonly Node[],
  identifiersNamed: (name: string) => Identifier[],
): { uses: LibraryUse[]; outermost?: Load } {
  const specifiers = nodes
    .filter(isStringLiteralLikeNode)
    .filter(({ text, parent }) => libraryNamed(text) && !isImportDeclaration(parent) && !isExportDeclaration(parent));
  const result: ReturnType<typeof loadedUses> = { uses: [] };
  const followed = new Set<Node>();
  for (const { parent: call, text } of specifiers) {
    if (!isCallExpression(call) || !LOADERS.test(call.expression.getText())) continue;
    const loaded = withWrappers(call);
    const own = specifiers.filter(({ end }) => loaded.pos < end && end <= loaded.end);
    const load: Load = { specifiers: own.map(spanOf) };
    const uses = usesOf(project, loaded, libraryNamed(text) as LibraryName, load, identifiersNamed);
    if (!uses?.length) continue;
    for (const each of own) followed.add(each);
    result.uses.push(...uses.map((use) => ({ ...use, load })));
    if (load.pattern && loaded.parent.parent.parent.parent === source) result.outermost = load;
  }
  for (const each of specifiers) {
    if (followed.has(each) || !(isCallExpression(each.parent) || source.imports.includes(each))) continue;
    result.uses.push(describeUse(project, each, libraryNamed(each.text) as LibraryName, "*"));
  }
  return result;
}

function withWrappers(call: CallExpression): Node {
  let node: Node = call;
  while (WRAPPERS.includes(node.parent.kind)) node = node.parent;
  return node;
}

/** Absent unless the exports are taken by name, at once. */
function usesOf(
  project: Project,
  { parent }: Node,
  library: LibraryName,
  load: Load,
  identifiersNamed: (name: string) => Identifier[],
): LibraryUse[] | undefined {
  if (isPropertyAccessExpression(parent)) {
    return [{ ...describeUse(project, parent, library, parent.name.getText()), start: parent.name.getStart() }];
  }
  if (!isVariableDeclaration(parent) || !isObjectBindingPattern(parent.name)) return undefined;
  const uses: LibraryUse[] = [];
  for (const { name, propertyName, dotDotDotToken } of parent.name.elements) {
    if (!name || !isIdentifier(name) || dotDotDotToken) return undefined;
    const others = identifiersNamed(name.text).filter((each) => each.parent !== name.parent);
    const mentions = mentionsOf(project, project.checker.getSymbolAtLocation(name), others);
    uses.push(...mentions.map((each) => describeUse(project, each, library, (propertyName ?? name).getText())));
  }
  load.pattern = spanOf(parent.name);
  return uses;
}
