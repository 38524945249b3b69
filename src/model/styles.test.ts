import { existsSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { RUNNER_NAMES } from "./runners.js";
import { STYLES } from "./styles.js";

const at = (path: string) => new URL(`../../${path}`, import.meta.url);

test("each style has a template and a schema, and each template a row", () => {
  const templates = readdirSync(at("templates")).filter((name) => name.endsWith(".hbs"));
  expect(templates.sort()).toEqual([...STYLES.keys()].map((name) => `${name}.hbs`).sort());
  expect([...STYLES.keys()].filter((name) => !existsSync(at(`templates/${name}.schema.json`)))).toEqual([]);
});

test("each runner has an entry of the library", () => {
  const { exports } = JSON.parse(readFileSync(at("package.json"), "utf8"));
  expect(Object.keys(exports)).toEqual(expect.arrayContaining(RUNNER_NAMES.map((name) => `./${name}`)));
});
