// What `npm run schema` writes. Nothing in this folder is part of the package.
import { readFileSync } from "node:fs";
import { jsonSchemaText } from "./json-schema.js";
import { commandTables, configurationTables } from "./tables.js";

const REGION = /(<!-- generated: (\S+) -->).*?(<!-- end -->)/gs;

/** The text that each file should have, by its path from the repository's root. */
export function referenceFiles(): Record<string, string> {
  return {
    "schema/mockery.schema.json": jsonSchemaText(),
    "docs/configuration.md": pageWith("docs/configuration.md", configurationTables()),
    "docs/commands.md": pageWith("docs/commands.md", commandTables()),
  };
}

/** The page with each table between its marks. A table with no marks is an error, so a new command cannot be left out. */
function pageWith(path: string, tables: Record<string, string>): string {
  const page = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const marked = Array.from(page.matchAll(REGION), ([, , name]) => name);
  const names = Object.keys(tables);
  if (marked.toSorted().join() !== names.toSorted().join())
    throw new Error(`${path} needs one <!-- generated: NAME --> and <!-- end --> for each of ${names.join(", ")}.`);
  return page.replace(REGION, (_all, start, name, end) => `${start}\n${tables[name]}\n${end}`);
}
