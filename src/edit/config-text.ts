import { join } from "node:path";
import { stringify } from "yaml";
import { RUNNER_NAMES } from "../model/runners.js";
import type { Key } from "../plan/keys.js";
import { foldersUpFrom, kindOf, relativePath } from "../shared/paths.js";
import { plugAndPlayTable } from "../shared/plug-and-play.js";
import { BUILD_FOLDERS } from "../shared/source-files.js";
import { keyText } from "./package-argument.js";

const SCHEMA = "node_modules/mocker-ts/schema/mockery.schema.json";

/** What `init` has decided about a project. */
export interface InitChoices {
  key: Key;
  runner: string;
  /** The `dir` setting, where the default will not do, and a sentence that says why. */
  mocksDir: { value: string; reason: string } | undefined;
}

/** The text of a first config in `dir`. */
export function configText({ key, runner, mocksDir }: InitChoices, dir: string): string {
  const yaml = (value: unknown): string =>
    stringify(value, { lineWidth: 0, collectionStyle: "flow", flowCollectionPadding: false }).trimEnd();
  const settings = [
    ...(key.kind === "folder" ? ["recursive: true"] : []),
    ...(key.kind === "folder" && key.path === dir ? [`exclude: ${yaml(BUILD_FOLDERS)}`] : []),
    ...(mocksDir ? [`# ${mocksDir.reason}`, `dir: ${yaml(mocksDir.value)}`] : []),
  ];
  const lines = [
    ...schemaLines(dir),
    `# Verifies each mock when its test ends: ${RUNNER_NAMES.join(", ")} or none.`,
    `runner: ${runner}`,
    "",
    "# Makes what the tests use: `MockMailer`, `makeUser`, `CheckoutHarness`. Any export of a package below will do.",
    "on-demand: true",
    "",
    "# Deletes what no test uses any more.",
    "prune: true",
    "",
    "template-data:",
    "  # An expectation with no count wants exactly one call. `at-least-once` allows more.",
    "  count: once",
    "",
    "# A key is a folder, a file, a glob or a module. `mocker add S3Client` finds a type's module, and adds it.",
    "packages:",
    `  ${yaml(keyText(key, dir))}:`,
    ...(settings.length > 0 ? ["    config:", ...settings.map((line) => `      ${line}`)] : []),
  ];
  return `${lines.join("\n")}\n`;
}

/** The comment that gives an editor the schema of a config in `dir`, and an empty line. */
function schemaLines(dir: string): string[] {
  // The schema is then in an archive, which an editor cannot open.
  if (plugAndPlayTable(dir)) return [];
  const installed = foldersUpFrom(dir)
    .map((folder) => join(folder, SCHEMA))
    .find(kindOf);
  return [`# yaml-language-server: $schema=${installed ? relativePath(dir, installed) : SCHEMA}`, ""];
}
