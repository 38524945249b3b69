import type { HelperType } from "../../model/described.js";
import { allowsJsx } from "../../shared/syntax-tree.js";
import { importLines } from "./import-lines.js";
import type { TopLevelNames } from "./top-level-names.js";
import { unusedIn } from "./uses.js";

export interface FileParts {
  path: string;
  header: string;
  /** Comments for other tools, some of which look only above the first statement. */
  directives: string[];
  boilerplate: string;
  /** What each template wrote. */
  bodies: string[];
  /** The imports and definitions that the bodies might use. */
  scope: TopLevelNames;
  helperTypes: readonly HelperType[];
  /** For a tool that cannot parse `import { type A }`. */
  setsTypesApart?: boolean;
}

/** The text of a file, with only those imports, helper types and definitions that its bodies need. */
export function assemble(parts: FileParts): string {
  const { header, directives, boilerplate, bodies, scope, helperTypes } = parts;
  const unused = findUnused(parts);
  const sections = [
    [header, ...directives].join("\n"),
    boilerplate,
    importLines(
      scope.imports.filter(({ local }) => !unused.has(local)),
      parts.setsTypesApart,
    ).join("\n"),
    ...bodies,
    ...helperTypes.flatMap(({ name, declaration }) => (unused.has(name) ? [] : declaration)),
    ...[...scope.definitions].flatMap(([name, code]) => (unused.has(name) ? [] : code)),
  ];
  const trimmed = sections.map((section) => section.trim()).filter((section) => section !== "");
  return `${trimmed.join("\n\n")}\n`;
}

/** The names of the imports, helper types and definitions that nothing leads to from the bodies. */
function findUnused({ path, bodies, scope, helperTypes }: FileParts): ReadonlySet<string> {
  const declarations = new Map([
    ...helperTypes.map(({ name, declaration }) => [name, declaration] as const),
    ...scope.definitions,
  ]);
  const unused = new Set([...scope.imports.map(({ local }) => local), ...declarations.keys()]);

  function keepUses(code: string, isDefinition: boolean): void {
    // A `{{#define}}` block can use only names that a template asked for. Any other match is one of its own locals.
    const candidates = [...unused].filter(
      (name) => code.includes(name) && (!isDefinition || scope.handedOut.has(name)),
    );
    if (candidates.length === 0) return;
    // Where the code does not parse, any mention counts: a spare import does less harm than a lost one.
    const onlyMentioned = new Set(unusedIn(candidates, code, allowsJsx(path)));
    const used = candidates.filter((name) => !onlyMentioned.has(name));
    for (const name of used) unused.delete(name);
    for (const name of used) keepUses(declarations.get(name) ?? "", scope.definitions.has(name));
  }

  for (const body of bodies) keepUses(body, false);
  return unused;
}
