import { join } from "node:path";
import { foldersUpFrom, kindOf, relativePath } from "../shared/paths.js";
import { plugAndPlayTable } from "../shared/plug-and-play.js";

const SCHEMA = "node_modules/mocker-ts/schema/mockery.schema.json";

/** The comment that gives an editor the schema of a config in `dir`, and an empty line. */
export function schemaLines(dir: string): string[] {
  // The schema is then in an archive, which an editor cannot open.
  if (plugAndPlayTable(dir)) return [];
  const installed = foldersUpFrom(dir)
    .map((folder) => join(folder, SCHEMA))
    .find(kindOf);
  return [`# yaml-language-server: $schema=${installed ? relativePath(dir, installed) : SCHEMA}`, ""];
}
