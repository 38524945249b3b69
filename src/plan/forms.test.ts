import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadConfig } from "../config/load.js";
import { SETTINGS } from "../config/schema/settings.js";
import { showConfig } from "./show.js";
import { planned, planWithCompiler, ports, projectWith } from "./testing/planned.js";

const CLEAN = `# Mocks, à la carte
dir: test/mocks
packages:
  ./src/ports:
    config:
      all: true
      recursive: true
    interfaces:
      Clock:
        config:
          mockname: "Fake{{InterfaceName}}"
`;

const FILES = { "src/ports/clock.ts": ports("Clock"), "src/ports/mail/mailer.ts": ports("Mailer") };

test.each<[string, string | Uint8Array]>([
  ["clean", CLEAN],
  ["a byte-order mark", `\uFEFF${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["UTF-16LE", Buffer.from(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le")],
  ["UTF-16BE", Buffer.from(`\uFEFF${CLEAN}`, "utf16le").swap16()],
  ["a legacy code page in a comment", Buffer.from(CLEAN, "latin1")],
  ["document markers", `---\n${CLEAN}...\n`],
  ["a closing ---", `${CLEAN}---\n`],
  ["a YAML 1.1 directive", `%YAML 1.1\n---\n${CLEAN}`],
  ["JSON", JSON.stringify(parse(CLEAN))],
  ["JSON with tabs", JSON.stringify({ $schema: "x", ...parse(CLEAN) }, null, "\t")],
  [
    "anchors and merge keys",
    `_anchors:\n  a: &a { all: true, recursive: false }\n  b: &b { all: false }\n${CLEAN.replace("all: true", "<<: [*a, *b]")}`,
  ],
  ["empty sections", `template-data:\nexclude:\nrunner: ~\n${CLEAN}        configs:\n      Mailer:\n        config:\n`],
  ["True and yes", CLEAN.replace("true", "True").replace("true", "yes")],
  ["quoted booleans", CLEAN.replaceAll("true", '"true"')],
  ["trailing slashes", CLEAN.replace("ports:", "ports/:").replace("test/mocks", "test/mocks/")],
  ["backslashes", CLEAN.replace("./src/ports", ".\\src\\ports").replace("test/mocks", "test\\mocks")],
  ["no leading dot", CLEAN.replace("./src", "src")],
  ["mockery's spelling", CLEAN.replace("mockname", "structname").replace("{{InterfaceName}}", "{{ .InterfaceName }}")],
])("a config saved with %s gives the same mocks", (_name, content) => {
  expect(planned("", { ...FILES, ".mockery.yaml": content })).toMatchObject({
    problems: [],
    mocks: ["test/mocks/clock.mock.ts FakeClock", "test/mocks/mailer.mock.ts MockMailer"],
  });
});

test.each(["my ports", "it's", "pörts", "{{Mock}}", "[id]", "(shop)", "a&b"])("the folder %s stays text", (name) => {
  const files = { [`${name}/a.ts`]: ports("A"), [`${name}/glob/b.ts`]: ports("B") };
  const config = JSON.stringify({ all: true, packages: { [`./${name}`]: null, [`./${name}/*/*.ts`]: null } });
  expect(planned(config, files)).toMatchObject({
    problems: [],
    mocks: [`${name}/glob/mocks/b.mock.ts MockB`, `${name}/mocks/a.mock.ts MockA`],
  });
});

test("any text as a config gives a result or a located problem", () => {
  const cwd = projectWith("", FILES);
  const path = join(cwd, ".mockery.yaml");
  const word = fc.constantFrom(
    ...[...Object.keys(SETTINGS), "packages", "config", "configs", "interfaces", "Clock", "__proto__", "<<"],
    ...[
      "./src",
      "./src/**",
      "./src/ports/clock.ts",
      "[",
      "(",
      "!",
      "{a,",
      "",
      " ",
      ".",
      "func",
      "spy",
      "file://%",
      "yes",
    ],
    ...[
      "{{Mock}}",
      "{{",
      "{{#if Mock}}",
      "{{lower 1}}",
      '{{split "" Mock}}',
      "{{getenv 1}}",
      "../",
      "\\",
      "\0",
      "typeof *",
    ],
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      word,
      fc.jsonValue({ maxDepth: 0 }),
      fc.array(word),
      fc.dictionary(word, tie("value")),
    ),
  }));
  const settings = fc.dictionary(fc.constantFrom(...Object.keys(SETTINGS)), fc.oneof(word, value), { maxKeys: 2 });
  const shaped = fc
    .tuple(settings, fc.oneof(fc.constant("./src/ports"), word), settings, fc.oneof(fc.constant(["Clock"]), value))
    .map(([root, key, config, interfaces]) =>
      JSON.stringify({ all: true, ...root, packages: { [key]: { config, interfaces } } }),
    );
  const noise = fc.constantFrom(
    ..."\n\t :-#&*!|>'\"%@`{}[],?\\",
    "---\n",
    "&a ",
    "*a",
    "<<: ",
    "!!set ",
    "!!omap ",
    "!!binary ",
  );
  const damaged = fc
    .array(fc.tuple(fc.nat(CLEAN.length), fc.nat(4), noise), { minLength: 1, maxLength: 4 })
    .map((edits) =>
      edits.reduce((text, [at, length, added]) => text.slice(0, at) + added + text.slice(at + length), CLEAN),
    );
  const texts = fc.oneof(
    damaged,
    shaped,
    value.map((each) => JSON.stringify(each)),
    fc.string({ unit: noise }),
    fc.uint8Array(),
  );

  const outcomes = new Set<string>();
  fc.assert(
    fc.property(texts, (text) => {
      writeFileSync(path, text);
      const { config, problems } = loadConfig({ cwd, env: {} });
      const result = config && planWithCompiler(config);
      if (config) showConfig(config);
      const all = [...problems, ...(result?.problems ?? [])];
      for (const { place, fix } of all) {
        expect(place?.file).toBe(path);
        expect(Math.min(place?.line ?? 0, place?.column ?? 0)).toBeGreaterThan(0);
        expect(fix).toBeTruthy();
      }
      outcomes.add(all.some((problem) => problem.severity === "error") ? "problem" : "result");
    }),
    { seed: 6, numRuns: 400 },
  );
  expect(outcomes).toEqual(new Set(["problem", "result"]));
});
