import { readFileSync } from "node:fs";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { hasErrors } from "../shared/problems.js";
import { configFromText } from "./load.js";
import { DEFAULTS } from "./schema/defaults.js";
import { GO_ONLY_KEYS, RENAMED_KEYS } from "./schema/mockery-keys.js";
import { SETTING_FLAGS } from "./schema/settings.js";

const schema = JSON.parse(readFileSync("schema/mockery.schema.json", "utf8"));
const validator = new Validator(schema, "7");
const levels = [
  (settings: object) => settings,
  (config: object) => ({ packages: { "./a": { config } } }),
  (config: object) => ({ packages: { "./a": { interfaces: { A: { config } } } } }),
  (config: object) => ({ packages: { "./a": { interfaces: ["B", { A: { configs: [config] } }] } } }),
];

test("at each level, the schema accepts just the keys that the command does, mockery's among them", () => {
  const known = [...SETTING_FLAGS.map(({ name }) => name), ...GO_ONLY_KEYS.keys(), ...RENAMED_KEYS.keys()];
  const keys = [...known, "resolve-internal-aliases", "config", "_anchors", "$schema", "packages", "nonsense"];
  const values = [true, false, "", "camel", "expect", "auto", "info", [], {}, DEFAULTS.kinds];
  const isRead = (config: object): boolean => {
    const decoded = { text: JSON.stringify(config), encoding: "utf8" } as const;
    return !hasErrors(configFromText(decoded, "/.mockery.yaml", { cwd: "/", env: {} }).problems);
  };
  for (const at of levels) {
    const acceptedBy = (accepts: (config: object) => boolean) =>
      keys.filter((key) => values.some((value) => accepts(at({ [key]: value }))));
    const byCommand = acceptedBy(isRead);
    expect(acceptedBy((config) => validator.validate(config).valid && isRead(config))).toEqual(byCommand);
    expect(acceptedBy((config) => validator.validate(config).valid)).toEqual(byCommand);
    expect(byCommand).toEqual(expect.arrayContaining(["pkgname", "keeptree", "all", "generate"]));
  }
});

test("the schema and the reader accept each setting at the same levels", () => {
  const verdicts = SETTING_FLAGS.flatMap(({ name, type, choices }) => {
    const one = choices?.[0] ?? (type === "boolean" ? true : "expect");
    const right = type === "object" ? {} : type === "array" ? [one] : one;
    return levels.flatMap((at) =>
      [right, null, [[7]]].map((value) => {
        const text = JSON.stringify(at({ [name]: value }));
        const { problems } = configFromText({ text, encoding: "utf8" }, "/.mockery.yaml", { cwd: "/", env: {} });
        expect(validator.validate(parse(text)).valid, text).toBe(problems.length === 0);
        return problems.length === 0;
      }),
    );
  });
  expect(new Set(verdicts)).toEqual(new Set([true, false]));
});

test("the schema offers the built-in templates' options, and leaves their values to each template", () => {
  expect(schema.definitions.TemplateData.properties.count).toMatchObject({ examples: ["at-least-once", "once"] });
  for (const at of levels) expect(validator.validate(at({ "template-data": { count: 3, own: 1 } })).valid).toBe(true);
});
