import { join } from "node:path";
import { foldersUpFrom, kindOf, relativePath } from "../../shared/paths.js";

const SCHEMA = "node_modules/mocker-ts/schema/mockery.schema.json";

/** The comment that gives an editor the schema of a config in `dir`. */
export function schemaLine(dir: string): string {
  const installed = foldersUpFrom(dir)
    .map((folder) => join(folder, SCHEMA))
    .find(kindOf);
  return `# yaml-language-server: $schema=${installed ? relativePath(dir, installed) : SCHEMA}`;
}
