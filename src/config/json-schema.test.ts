import { readFileSync } from "node:fs";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { hasErrors } from "../shared/problems.js";
import { FUNCTIONS } from "./expressions/functions.js";
import { VARIABLES } from "./expressions/variables.js";
import { configFromText } from "./load.js";
import { jsonSchemaText } from "./schema/config-schema.js";
import { DEFAULTS } from "./schema/defaults.js";
import { GO_ONLY_KEYS, RENAMED_KEYS } from "./schema/mockery-keys.js";
import { SETTING_FLAGS, SETTINGS } from "./schema/settings.js";

const committed = readFileSync("schema/mockery.schema.json", "utf8").replaceAll("\r\n", "\n");

test("schema/mockery.schema.json is what `npm run schema` writes", () => {
  expect(committed).toBe(jsonSchemaText());
});

const validator = new Validator(JSON.parse(committed), "7");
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
    const right = name === "template-data" || name === "replace-type" ? {} : type === "array" ? [one] : one;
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

test("docs/configuration.md has a row for each setting of the schema, at its level, and no other", () => {
  const page = readFileSync("docs/configuration.md", "utf8");
  const rows = (heading: string) => {
    const section = page.split(`### ${heading}\n`)[1]?.split(/^#/m)[0] ?? "";
    return [...section.matchAll(/^\| `([\w-]+)`/gm)].map((match) => match[1]);
  };
  const at = (level: string) =>
    Object.entries(SETTINGS).flatMap(([name, info]) => (info.level === level ? [name] : []));
  expect(rows("At any level")).toEqual(at("mock"));
  expect(rows("At the root or in a package")).toEqual(at("package"));
  expect(rows("At the root")).toEqual([...at("root"), "_anchors"]);
  for (const name of [...VARIABLES, ...FUNCTIONS.keys()]) expect(page).toMatch(new RegExp(`\`${name}[\` ]`));
});
