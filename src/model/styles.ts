/** What a template is told of a target: its members, the shape of its values, what it is built from, or how to replace it. */
export type ModelKind = "members" | "data" | "harness" | "module";

export interface Style {
  model: ModelKind;
  /**
   * What its files take from the test runner. `verification` also works with `runner: none`, where the tests call
   * `verify` themselves. `spies` does not.
   */
  takesFromRunner: "verification" | "spies" | "nothing";
  /** False for production code, which goes beside its source, may be a `.d.ts` file, and may itself be mocked. */
  isMock: boolean;
  /** Whether `template-data.lenient` names members, which are then checked against the type. */
  mayBeLenient?: true;
  /** The default of the `filename` setting. */
  filename: string;
  /** The default of the `mockname` setting. */
  mockname: string;
}

/** What all mocks share. A user's own template has these defaults too. */
export const MOCK_DEFAULTS: Omit<Style, "takesFromRunner"> = {
  model: "members",
  isMock: true,
  filename: "{{kebabcase InterfaceName}}.mock.ts",
  mockname: "Mock{{InterfaceName}}",
};

/** The built-in styles. Each has a template, `templates/<name>.hbs`, with the schema of its options beside it. */
export const STYLES: ReadonlyMap<string, Style> = new Map<string, Style>([
  ["expect", { ...MOCK_DEFAULTS, takesFromRunner: "verification", mayBeLenient: true }],
  ["func", { ...MOCK_DEFAULTS, takesFromRunner: "nothing" }],
  ["spy", { ...MOCK_DEFAULTS, takesFromRunner: "spies" }],
  [
    "interface",
    {
      takesFromRunner: "nothing",
      model: "members",
      isMock: false,
      filename: "{{kebabcase InterfaceName}}-api.ts",
      mockname: "{{InterfaceName}}Api",
    },
  ],
  [
    "data",
    {
      takesFromRunner: "nothing",
      model: "data",
      isMock: true,
      filename: "{{kebabcase InterfaceName}}.data.ts",
      mockname: "make{{InterfaceName}}",
    },
  ],
  [
    "harness",
    {
      takesFromRunner: "verification",
      model: "harness",
      isMock: true,
      filename: "{{kebabcase InterfaceName}}.harness.ts",
      mockname: "{{InterfaceName}}Harness",
    },
  ],
  [
    "module",
    {
      takesFromRunner: "verification",
      model: "module",
      isMock: true,
      mayBeLenient: true,
      filename: "{{kebabcase InterfaceName}}-module.mock.ts",
      mockname: "{{camelcase InterfaceName}}Module",
    },
  ],
]);

/**
 * Whether `template-data.count` says how often an expectation with no count must be met. Such a value is meant for a
 * whole project, whatever its templates. Any other is an option of the user's own template.
 */
export function isDefaultCount(value: unknown): boolean {
  return value === "once" || value === "at-least-once";
}

/** Whether the template is told of the target's members. */
export function hasMembers(model: ModelKind | undefined): boolean {
  return model === "members" || model === "module";
}

export const DEFAULT_STYLE = "expect";

/** Whether the runner must be known. A user's own template gets the one that was found, or `none`. */
export function needsRunner(template: string): boolean {
  return (STYLES.get(template)?.takesFromRunner ?? "nothing") !== "nothing";
}
