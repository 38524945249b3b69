import type { HelperType } from "../../model/described.js";
import { importLines } from "./import-lines.js";
import type { TopLevelNames } from "./top-level-names.js";
import { findUses } from "./uses.js";

export interface FileParts {
  header: string;
  /** Comments for other tools, some of which look only above the first statement. */
  directives: string[];
  boilerplate: string;
  /** What each template wrote. */
  bodies: string[];
  /** With the helper types, all that the bodies might use. */
  scope: TopLevelNames;
  helperTypes: readonly HelperType[];
}

/** The text of a file, with only those imports, helper types and definitions that its bodies need. */
export function assemble({ header, directives, boilerplate, bodies, scope, helperTypes }: FileParts): string {
  const unused = findUnused(bodies, scope, helperTypes);
  const sections = [
    [header, ...directives].join("\n"),
    boilerplate,
    importLines(scope.imports.filter(({ local }) => !unused.has(local))).join("\n"),
    ...bodies,
    ...helperTypes.flatMap(({ name, declaration }) => (unused.has(name) ? [] : declaration)),
    ...[...scope.definitions].flatMap(([name, code]) => (unused.has(name) ? [] : code)),
  ];
  const trimmed = sections.map((section) => section.trim()).filter((section) => section !== "");
  return `${trimmed.join("\n\n")}\n`;
}

function findUnused(
  bodies: string[],
  scope: TopLevelNames,
  helperTypes: readonly HelperType[],
): ReadonlyMap<string, unknown> {
  const unused = new Map<string, { isTypeOnly: boolean; code?: string }>();
  for (const entry of scope.imports) unused.set(entry.local, entry);
  for (const { name, declaration } of helperTypes) unused.set(name, { isTypeOnly: true, code: declaration });
  for (const [name, code] of scope.definitions) unused.set(name, { isTypeOnly: false, code });

  function keepUses(code: string, isDefinition: boolean): void {
    // A `{{#define}}` block can use only names that a template asked for. Any other match is one of its own locals.
    const candidates = isDefinition ? new Map([...unused].filter(([name]) => scope.handedOut.has(name))) : unused;
    const used = [...findUses(code, candidates)].map((name) => ({ name, code: unused.get(name)?.code }));
    for (const { name } of used) unused.delete(name);
    for (const { name, code } of used) if (code) keepUses(code, scope.definitions.has(name));
  }

  keepUses(bodies.join("\n"), false);
  return unused;
}
