import { stringify } from "yaml";
import { RUNNER_NAMES } from "../model/runners.js";
import type { Key } from "../plan/keys.js";
import { importPath } from "../shared/paths.js";
import { BUILD_FOLDERS } from "../shared/source-files.js";
import { TEXT_FUNCTIONS } from "../shared/text-functions.js";
import type { Exceptions } from "./exceptions.js";
import { keyText } from "./package-argument.js";
import { schemaLines } from "./schema-line.js";

/** What `init` has decided about a project. */
export interface Choices {
  key: Key;
  runner: string;
  hasClasses: boolean;
  /** The files and folders of code that a tool wrote. */
  generated: string[];
  /** The `dir` setting, where the default will not do. */
  mocksDir: string | undefined;
  exceptions: Exceptions;
}

/** The text of a first config in `dir`. */
export function compose({ key, runner, hasClasses, generated, mocksDir, exceptions }: Choices, dir: string): string {
  const yaml = (value: unknown): string =>
    stringify(value, { lineWidth: 0, collectionStyle: "flow", flowCollectionPadding: false }).trimEnd();
  const isWholeProject = key.kind === "folder" && key.path === dir;
  // A comma would split the list's item, so `?` stands in for it, and for each other character that a glob cannot hold.
  const asGlob = (path: string): string => importPath(dir, path).replace(/[^\p{L}\p{N} ./_@+-]/gu, "?");
  const broken = [...exceptions.files].map(asGlob);
  const excluded = [...(isWholeProject ? BUILD_FOLDERS : []), ...generated.map(asGlob), ...broken];
  const names = [...exceptions.names].map(TEXT_FUNCTIONS.quoteMeta).join("|");
  const kinds = hasClasses && "      kinds: [interface, type, abstract-class, class]";
  const isOwn = (file: string): boolean => key.kind === "file" && key.path === file;
  const moved = [...exceptions.moved].filter(([file]) => !exceptions.files.has(file));
  const elsewhere = (setting: object): string[] => [
    "      # The default path of a mock is taken, by another type's mock or by a file of yours.",
    ...Object.entries(setting).map(([name, value]) => `      ${name}: ${JSON.stringify(value)}`),
  ];
  const dirLines = (setting: object = {}): string[] =>
    mocksDir && !("dir" in setting)
      ? ["      # No folder may be made in the tsconfig's `typeRoots`.", `      dir: ${yaml(mocksDir)}`]
      : [];
  const lines = [
    ...schemaLines(dir),
    `# Verifies each mock when its test ends: ${RUNNER_NAMES.join(", ")} or none.`,
    `runner: ${runner}`,
    "",
    "# Deletes the mock of a type that is gone.",
    "prune: true",
    "",
    "template-data:",
    "  # An expectation with no count wants exactly one call. `at-least-once` allows more.",
    "  count: once",
    "",
    names !== "" && "# These types could not be mocked when this config was written.",
    names !== "" && `exclude-interface-regex: ${yaml(`^(${names})$`)}\n`,
    "# A key is a folder, a file, a glob or a module. `mocker add PACKAGE NAME` adds one.",
    "packages:",
    `  ${yaml(keyText(key, dir))}:`,
    "    config:",
    "      # Every exported type that has a method. To choose, list names under `interfaces` instead.",
    "      all: true",
    key.kind === "folder" && "      recursive: true",
    kinds,
    ...dirLines(moved.find(([file]) => isOwn(file))?.[1]),
    generated.length > 0 && "      # Generated code is left out. To mock a type of it: `mocker add FILE NAME`.",
    broken.length > 0 && "      # The files here could not be read or parsed when this config was written.",
    excluded.length > 0 && `      exclude: ${yaml(excluded)}`,
    ...moved.filter(([file]) => isOwn(file)).flatMap(([, setting]) => elsewhere(setting)),
    ...moved
      .filter(([file]) => !isOwn(file))
      .flatMap(([path, setting]) => [
        `  ${yaml(keyText({ kind: "file", path }, dir))}:`,
        "    config:",
        "      all: true",
        kinds,
        ...dirLines(setting),
        ...elsewhere(setting),
      ]),
  ];
  return `${lines.filter((line) => line !== false).join("\n")}\n`;
}
