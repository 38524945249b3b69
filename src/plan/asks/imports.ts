import type { ImportedName, ImportHabits, Position } from "../../model/demand.js";
import { braceSpaceIn } from "../../shared/brace-space.js";
import { forEachChild, type Node } from "../../shared/syntax-tree.js";

/** A statement or a call that loads a module. */
export interface Load {
  node: Node;
  source: Node;
  specifier: string;
}

/** `require`, and what Jest and Vitest have for it. */
const LOADER = /^(require|(require|import)(Actual|Mock))$/;

const SAMPLE_SIZE = 20;

/** Every import, re-export, `import()` and `require` of a fixed specifier, in the order of the text. */
export function loadsIn(program: Node): Load[] {
  const loads: Load[] = [];
  const visit = (node: Node): void => {
    const source = sourceOf(node);
    const specifier = source?.expressions?.length === 0 ? source.quasis[0].value.cooked : source?.value;
    if (source && typeof specifier === "string") loads.push({ node, source, specifier });
    forEachChild(node, visit);
  };
  visit(program);
  return loads;
}

function sourceOf(node: Node): Node | undefined {
  if (node.type === "TSImportType") return node.argument;
  if (node.type === "TSExternalModuleReference") return node.expression;
  if (node.type !== "CallExpression") return node.source;
  const { type, name, property } = node.callee;
  return type === "Import" || LOADER.test(name ?? property?.name ?? "") ? node.arguments[0] : undefined;
}

export function namesOf({ node, source, specifier }: Load): ImportedName[] {
  const whole = { specifier, at: positionOf(source) };
  if (node.type === "ExportAllDeclaration") return [{ ...whole, isPassedOn: true }];
  const bindings: Node[] = node.specifiers ?? [];
  if (bindings.length === 0) return [whole];
  return bindings.map((binding) => {
    const exported: Node | undefined = binding.type === "ExportSpecifier" ? binding.local : binding.imported;
    if (binding.type === "ExportNamespaceSpecifier") return { ...whole, isPassedOn: true };
    return exported ? { specifier, name: exported.name ?? exported.value, at: positionOf(exported) } : whole;
  });
}

/** The specifiers that are imported for values, none of which the file uses. */
export function unusedAmong(loads: readonly Load[], program: Node): Set<string> {
  const used = new Set<string>();
  const visit = (node: Node): void => {
    if (typeof node.name === "string") used.add(node.name);
    if (node.type !== "ImportDeclaration" && node.type !== "TSTypeQuery") forEachChild(node, visit);
  };
  visit(program);
  const [unused, kept] = [new Set<string>(), new Set<string>()];
  for (const { node, specifier } of loads) {
    if (node.importKind === "type" || node.type === "TSImportType") continue;
    const bindings: Node[] = node.type === "ImportDeclaration" ? node.specifiers : [];
    const values = bindings.filter(({ importKind }) => importKind !== "type");
    if (bindings.length === 0 || values.some(({ local }) => used.has(local.name))) kept.add(specifier);
    else if (values.length > 0) unused.add(specifier);
  }
  return new Set([...unused].filter((specifier) => !kept.has(specifier)));
}

export function habitsOf(loads: readonly Load[], text: string): ImportHabits {
  const statement = loads.find(({ node }) => node.type === "ImportDeclaration");
  const required = statement ? undefined : loads.find(({ node }) => node.callee?.name === "require");
  const model = statement ?? required;
  return {
    quote: model && text[model.source.start] === "'" ? "'" : '"',
    semicolon: !model || text[model.node.end - 1] === ";" || text[model.node.end] === ";" ? ";" : "",
    braceSpace: braceSpaceIn(text),
    usesRequire: required !== undefined,
    specifiers: loads.slice(0, SAMPLE_SIZE).map(({ specifier }) => specifier),
  };
}

export function positionOf({ loc: { start } }: Node): Position {
  return { line: start.line, column: start.column + 1 };
}
