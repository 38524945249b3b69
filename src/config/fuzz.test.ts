import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { configFromText } from "./load.js";
import { GO_ONLY_KEYS, RENAMED_KEYS } from "./schema/mockery-keys.js";
import { SETTING_FLAGS } from "./schema/settings.js";

const SAMPLE = `_anchors: &shared { template: func }
mockname: '{{ .InterfaceName | trimPrefix "I" }}Mock'
replace-type: [a.A=b.B]
packages:
  ./src:
    config: { <<: *shared, all: true, exclude-interface-regex: '\\AI' }
    interfaces:
      - Clock
      - Repo:
          configs:
            - members: [get]
`;

/** No exception, and each problem has a place in the file and a fix. */
function isReadOrExplained(text: string): void {
  const { config, problems } = configFromText({ text, encoding: "utf8" }, "/.mockery.yaml", { cwd: "/", env: {} });
  expect(config?.isFaulty ?? true).toBe(problems.some(({ severity }) => severity === "error"));
  for (const { place, fix } of problems) {
    expect(place?.line).toBeLessThanOrEqual(text.split("\n").length);
    expect(fix).toBeTruthy();
  }
}

test("any keys with any values, at any level", () => {
  const key = fc.constantFrom(
    ...SETTING_FLAGS.map(({ name }) => name),
    ...[...GO_ONLY_KEYS.keys()].slice(0, 3),
    ...RENAMED_KEYS.keys(),
    ...["packages", "config", "configs", "interfaces", "_anchors", "pkg-path", "__proto__", "constructor", "<<", ""],
  );
  const scalar = fc.constantFrom(
    null,
    true,
    false,
    0,
    1.5,
    "",
    "a",
    "a,b",
    "a.A=b.B",
    "__proto__.A=b",
    "{{",
    "(",
    "\0",
  );
  const { map } = fc.letrec<{ map: unknown; value: unknown }>((tie) => ({
    map: fc.array(fc.tuple(key, tie("value")), { maxLength: 4 }).map((entries) => new Map(entries)),
    value: fc.oneof({ maxDepth: 3 }, scalar, fc.array(tie("value"), { maxLength: 2 }), tie("map")),
  }));
  const level = fc.constantFrom<(value: unknown) => unknown>(
    (value) => value,
    (value) => ({ packages: { "./a": value } }),
    (config) => ({ packages: { "./a": { config } } }),
    (interfaces) => ({ packages: { "./a": { interfaces } } }),
    (config) => ({ packages: { "./a": { interfaces: [{ A: { config, configs: [config] } }] } } }),
  );
  const text = fc.tuple(level, map).map(([at, value]) => stringify(at(value)));
  fc.assert(fc.property(text, isReadOrExplained), { seed: 1, numRuns: 400 });
});

test("a sound config with slips of the hand", () => {
  const typed = fc.constantFrom(..."\n\t :-#&*!|>?%@'\"[]{},\\", "", "\n  ", "---\n", "!!set ", "!!binary ", "<<: ");
  const slip = fc.tuple(fc.nat(SAMPLE.length), fc.nat(6), typed);
  const text = fc
    .array(slip, { minLength: 1, maxLength: 3 })
    .map((slips) => slips.reduce((all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut), SAMPLE));
  fc.assert(fc.property(text, isReadOrExplained), { seed: 1, numRuns: 400 });
});
