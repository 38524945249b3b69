import type { HelperType, Import } from "../source/described.js";
import { importLines } from "./import-lines.js";
import { findUses } from "./uses.js";

export interface FileParts {
  header: string;
  boilerplate: string;
  /** What each template wrote. */
  bodies: string[];
  /** All that the bodies might use. */
  imports: readonly Import[];
  helperTypes: readonly HelperType[];
}

/** The text of a file, with only those imports and helper types that its bodies need. */
export function assemble({ header, boilerplate, bodies, imports, helperTypes }: FileParts): string {
  const unused = new Map<string, { isTypeOnly: boolean; declaration?: string }>();
  for (const entry of imports) unused.set(entry.local, entry);
  for (const { name, declaration } of helperTypes) unused.set(name, { isTypeOnly: true, declaration });

  for (let code = bodies.join("\n"); code !== ""; ) {
    const used = [...findUses(code, unused)];
    code = used.flatMap((name) => unused.get(name)?.declaration ?? []).join("\n");
    for (const name of used) unused.delete(name);
  }

  const sections = [
    header,
    boilerplate,
    importLines(imports.filter(({ local }) => !unused.has(local))).join("\n"),
    ...bodies,
    helperTypes.flatMap(({ name, declaration }) => (unused.has(name) ? [] : declaration)).join("\n"),
  ];
  const trimmed = sections.map((section) => section.trim()).filter((section) => section !== "");
  return `${trimmed.join("\n\n")}\n`;
}
