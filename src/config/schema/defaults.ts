import { DEFAULT_STYLE, MOCK_DEFAULTS, STYLES } from "../../model/styles.js";
import type { SettingValues } from "./values.js";

/** The defaults that do not depend on the template or the package. */
export const DEFAULTS = {
  generate: true,
  template: DEFAULT_STYLE,
  "template-data": {},
  "template-schema": "{{Template}}.schema.json",
  "require-template-schema-exists": false,
  runner: "auto",
  formatter: "auto",
  "import-extension": "auto",
  "force-file-write": false,
  all: false,
  "on-demand": false,
  recursive: false,
  kinds: ["interface", "type", "abstract-class"],
  exclude: [],
  "exclude-subpkg-regex": [],
  "log-level": "info",
  "dry-run": false,
  print: false,
  prune: false,
} satisfies Partial<SettingValues>;

/**
 * Where a mock goes, and under what name. A style that writes production code, such as `interface`, does not use `mocks/`.
 * `moduleRoot` is given for a module or `globalThis`, which has no folder in the project.
 */
export function outputDefaults(
  template: string,
  moduleRoot?: string,
): Pick<SettingValues, "dir" | "filename" | "mockname"> {
  const { isMock, filename, mockname } = STYLES.get(template) ?? MOCK_DEFAULTS;
  if (!isMock) return { dir: moduleRoot ?? "{{InterfaceDir}}", filename, mockname };
  const prefix = moduleRoot === "." ? "" : `${moduleRoot}/`;
  return { dir: moduleRoot ? `${prefix}mocks/{{SrcPackagePath}}` : "{{InterfaceDir}}/mocks", filename, mockname };
}

/** The defaults that `--help`, the editor and the manual show: those of the default template, for a type of the project. */
export const SHOWN_DEFAULTS: Readonly<Record<string, unknown>> = { ...DEFAULTS, ...outputDefaults(DEFAULTS.template) };
