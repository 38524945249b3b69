import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith } from "../testing/folder.js";
import { type ConfigRequest, loadConfig } from "./load.js";
import { lines } from "./testing/lines.js";

function load(text: string | Uint8Array, request: Partial<ConfigRequest> = {}) {
  const { config, problems } = loadConfig({ cwd: folderWith({ ".mockery.yaml": text }), env: {}, ...request });
  return { config, problems: lines(problems) };
}

describe("finding the config", () => {
  const files = { ".mockery.yml": "", "a/b/file.ts": "", "other/mocks.yaml": "", "pkg/.mockery.yaml": "" };

  test.each<[Partial<ConfigRequest>, string | undefined]>([
    [{}, ".mockery.yml"],
    [{ path: "../../other/mocks.yaml", env: { MOCKERY_CONFIG: "nowhere" } }, "other/mocks.yaml"],
    [{ env: { MOCKERY_CONFIG: "..\\..\\other\\mocks.yaml" } }, "other/mocks.yaml"],
    [{ path: "../../pkg" }, "pkg/.mockery.yaml"],
    [{ search: false }, undefined],
    [{ env: { MOCKERY_DISABLE_CONFIG_SEARCH: "yes" } }, undefined],
    [{ path: "missing.yaml" }, undefined],
  ])("%j", (request, found) => {
    const root = folderWith(files);
    const { config, problems } = loadConfig({ cwd: join(root, "a/b"), env: {}, ...request });
    expect(config?.path).toBe(found && join(root, found));
    expect(problems).toHaveLength(found ? 0 : 1);
  });

  test.each([
    ["link", "pkg"],
    ["link/.mockery.yaml", "pkg"],
    ["other/link.yaml", "other"],
  ])("through the link %s, paths are relative to %s", (path, dir) => {
    const cwd = folderWith(files);
    symlinkSync("pkg", join(cwd, "link"));
    symlinkSync("../pkg/.mockery.yaml", join(cwd, "other/link.yaml"));
    expect(loadConfig({ cwd, env: {}, path }).config?.dir).toBe(join(cwd, dir));
  });

  test("a broken link is an error, and the config above it is not used instead", () => {
    const cwd = join(folderWith(files), "a");
    symlinkSync("gone.yaml", join(cwd, ".mockery.yaml"));
    expect(lines(loadConfig({ cwd, env: {} }).problems)).toEqual([expect.stringContaining("link that leads nowhere")]);
  });

  test("the places where a nearer one could appear are inputs", () => {
    const root = folderWith(files);
    expect(loadConfig({ cwd: join(root, "a"), env: {} }).inputs.files).toContain(join(root, "a/.mockery.yaml"));
  });

  test("a .yml beside a .yaml gets a warning", () => {
    const cwd = folderWith({ ".mockery.yaml": "", ".mockery.yml": "" });
    expect(lines(loadConfig({ cwd, env: {} }).problems)).toEqual([
      expect.stringContaining("warning: This file is ignored"),
    ]);
  });
});

describe("a wrong config gets one error, which names the place and the cause", () => {
  test.each([
    ["packages:\n\t./src:\n", /^2:1 .*tab/],
    ["dir: a\nrunner: none\ndir: b\n", /^3:1 .*`dir` is repeated: line 1/],
    ["mockname: {{InterfaceName}}\n", /^1:11 .*unquoted `\{\{`.*quotes/],
    ["dir: {{InterfaceDir}}/mocks\n", /^1:6 .*unquoted `\{\{`/],
    ["packages:\n  ./a:\n    config: { mockname: Mock{{InterfaceName}} }\n", /^3:29 .*unquoted `\{\{`/],
    ["packages:\n  @app/ports:\n    interfaces: [A]\n", /^2:3 .*quotes.*"@app\/ports"/],
    ["packages:\n  pg:\n  #db:\n    interfaces: [A]\n", /^3:3 .*quotes.*"#db"/],
    ["packages:\n  #db: { interfaces: [A] }\n", /^2:3 .*quotes.*"#db"/],
    ["packages:\n  **/*.ts:\n    config:\n", /^2:3 .*quotes.*"\*\*\/\*\.ts"/],
    ["exclude:\n  - *.gen.ts\n", /^2:5 .*quotes.*"\*\.gen\.ts"/],
    ["```yaml\ndir: a\nall: true\n```\n", /^1:1 .*code fence/],
    ['// Ours\n{\n  "dir": "a"\n}\n', /^1:1 .*not a YAML comment/],
    ["all: true\n<<<<<<< HEAD\ndir: a\n=======\ndir: b\n>>>>>>> other\n", /^2:1 .*merge conflict/],
    ["nested: [*]\n", /^1:10 .*quotes/],
    ['dir: "mocks\nrunner: none\n', /^1:6 .*never closed/],
    ['dir: "src\\mocks"\n', /^1:10 .*escape/],
    ['dir: "src\\test"\n', /^1:1 .*control character.*escape/],
    ["dir: “mocks”\n", /^1:6 .*curly quotes/],
    ["packages:\n\u00a0\u00a0./src:\n", /^2:1 .*U\+00A0/],
    ["dir: a\n---\ndir: b\n", /^2:1 .*second YAML document/],
    ["_anchors: &base {}\n<<: *bse\n", /^2:5 .*no anchor.*`base`/],
    ["_anchors: &a [*a]\n", /^1:15 .*inside its own anchor/],
    ["- dir\n", /^1:1 .*must be a map, not a list/],
    ["packages:\n  - ./src\n", /^2:3 .*`packages` must be a map/],
    ["packages:\n  ./src:\n    all: true\n", /^3:5 .*`all` is outside `config`/],
    ["packages:\n  ./src:\n    interfaces:\n      A:\n        mockname: B\n", /^5:9 .*`mockname` is outside `config`/],
    ["packages:\n  ./src:\n  config:\n    all: true\n", /^3:3 .*Indent it/],
    ["packages:\n  ./src:\n    interface: [A]\n", /^3:5 .*Did you mean `interfaces`/],
    ["packages:\n  ./src:\n    interfaces: [A, A]\n", /^3:21 .*listed twice/],
    ["packages:\n  ./src:\n    config: { prune: true }\n", /^3:15 .*only the root/],
    ["packages:\n  ./src:\n    interfaces: { A: { config: { all: true } } }\n", /^3:34 .*whole package/],
    ["interfaces: [A]\n", /^1:1 .*under a package/],
    ["forceFileWrite: true\n", /^1:1 .*kebab-case.*`force-file-write`/],
    ["recursiv: true\n", /^1:1 .*Did you mean `recursive`/],
    ["constructor: 1\n", /^1:1 .*Unknown key `constructor`/],
    ["__proto__: { all: true }\n", /^1:1 .*Unknown key `__proto__`/],
    ["all: maybe\n", /^1:1 .*true or false, not `maybe`/],
    ["dir: [a]\n", /^1:1 .*text, not a list/],
    ["kinds: [interface, clas]\n", /^1:20 .*Did you mean `class`/],
    ["exclude-subpkg-regex: [a, (]\n", /^1:27 .*not a regular expression/],
    ["mockname: A\nstructname: B\n", /^2:1 .*one setting/],
    ['mockname: "{{StructName}}X"\n', /^1:1 .*cycle: mockname -> StructName -> mockname/],
    ['filename: "{{InterfaceNam}}"\n', /^1:1 .*unknown variable.*`InterfaceName`/],
    ["replace-type:\n  a:\n    B: { pkg: c }\n", /^3:10 .*unknown key, `pkg`/],
    ["template: https://example.com/a.hbs\n", /^1:1 .*nothing pins a URL/],
    ["template: fun\n", /^1:1 .*Did you mean `func`/],
    ["template: moq\n", /^1:1 .*`template: func`/],
    ["output: x\n", /^1:1 .*Use `dir`/],
    ["keeptree: true\n", /^1:1 .*InterfaceDirRelative/],
    ["include-regex: x\n", /^1:1 .*`include-interface-regex`/],
  ])("%j", (text, problem) => {
    expect(load(text).problems).toEqual([expect.stringMatching(problem)]);
  });

  test("accents in a legacy encoding are not guessed", () => {
    expect(load(Buffer.from("dir: café\n", "latin1")).problems).toEqual([expect.stringMatching(/^1:9 .*UTF-8/)]);
  });

  test("nor is UTF-16 with no byte-order mark", () => {
    expect(load(Buffer.from("dir: a\n", "utf16le")).problems).toEqual([
      expect.stringMatching(/^1:2 .*UTF-16 with no byte-order mark/),
    ]);
  });
});

test("a map that holds a value with an error is dropped, so that no later check finds a null in it", () => {
  const { config, problems } = load(Buffer.from("template-data: { team: { name: café } }\n", "latin1"));
  expect(problems).toEqual([expect.stringMatching(/^1:35 .*UTF-8/)]);
  expect(config?.settings).toEqual({ faulty: ["template-data"] });
});

test("a package that is commented out is no error", () => {
  const text = "packages:\n  #pg:\n  #  interfaces: [Pool]\n  ./src:\n    #config:\n    interfaces: [A]\n";
  expect(load(text).problems).toEqual([]);
});

test("an unquoted key is told from a comment by the project's own imports", () => {
  const config = "packages:\n  pg:\n  #db/pool: { interfaces: [A] }\n  #redis: { interfaces: [B] }\n";
  const cwd = folderWith({ ".mockery.yaml": config, "package.json": '{ "imports": { "#db/*": "./db/*.js" } }' });
  expect(lines(loadConfig({ cwd, env: {} }).problems)).toEqual([expect.stringMatching(/^3:3 .*"#db\/pool"/)]);
});

test("every wrong setting is reported, in order, and the rest is kept", () => {
  const { config, problems } = load("packages:\n  ./a:\n    config: { all: 2, dir: x }\nrunner: qunit\nnope: 1\n");
  expect(problems.map((line) => line.split(" ")[0])).toEqual(["3:15", "4:1", "5:1"]);
  expect(config).toMatchObject({ isFaulty: true, packages: [{ settings: { dir: { value: "x" } } }] });
});

test("a section of the wrong shape does not hide the problems or the settings beside it", () => {
  const { config, problems } = load(`packages:
  ./a: 7
  ./b:
    config: [all]
    interfaces:
      - [A]
      - B: { configs: { dir: x }, config: { dir: y, nope: 1 } }
`);
  expect(problems).toEqual([
    expect.stringMatching(/^2:8 .*The package `.\/a` must be a map, not `7`/),
    expect.stringMatching(/^4:13 .*A set of settings must be a map, not a list/),
    expect.stringMatching(/^6:9 .*An item of `interfaces` must be a map/),
    expect.stringMatching(/^7:23 .*`configs` must be a list, not a map/),
    expect.stringMatching(/^7:53 .*Unknown key `nope`/),
  ]);
  expect(config?.packages[1]?.interfaces).toMatchObject([{ name: "B", settings: { dir: { value: "y" } } }]);
});

test.each(["__proto__", "constructor", "1"])("%s is a name like any other", (name) => {
  const { config, problems } = load(`packages:\n  ${name}:\n    interfaces: { ${name}: { config: { dir: x } } }\n`);
  expect(problems).toEqual([]);
  expect(config?.packages).toMatchObject([{ key: name, interfaces: [{ name, settings: { dir: { value: "x" } } }] }]);
});

test("mockery's Go-only keys get one warning", () => {
  const { config, problems } = load(`
pkgname: mocks
formatter: goimports
template-data: { unroll-variadic: true }
packages:
  ./a: { config: { pkgname: other, with-expecter: true } }
`);
  expect(problems).toEqual([
    expect.stringMatching(/^2:1 warning: .*`pkgname` \(.*goimports.*unroll-variadic.*with-expecter/),
  ]);
  expect(config?.settings).toMatchObject({ formatter: { value: "auto" } });
  expect(config?.settings["template-data"]?.value).toEqual({});
});

describe("a key of mockery whose value changes nothing", () => {
  const levels = (line: string) => [
    line,
    `packages:\n  ./a:\n    config:\n      ${line}`,
    `packages:\n  ./a:\n    interfaces:\n      A:\n        config:\n          ${line}`,
  ];

  test.each([
    ...["resolve-internal-aliases: true", "quiet: False", "keeptree: off", 'keeptree: "false"', "keeptree:"],
    ...["inpackage-suffix: FALSE", "version: false", "case: camel", 'case: ""', 'output: ""', "name: ''", "note: ~"],
    ...['srcpkg: ""', 'include-regex: ""', 'exclude-regex: ""', "disable-config-search: True", "config: .mockery.yaml"],
    ...['dir: ""', 'filename: ""', 'structname: ""', 'log-level: ""', "log-level: info", "dry-run: False", "print: no"],
    ...[
      "all: false",
      "recursive: false",
      "exclude: []",
      'include-interface-regex: ""',
      "_anchors: {}",
      "replace-type: []",
    ],
  ])("%s is accepted at every level", (line) => {
    expect(levels(line).flatMap((text) => load(text).problems)).toEqual([]);
  });

  test.each(["quiet: true", "case: snake", "name: 0", "version: 3", "config: { all: true }"])(
    "%s is not one",
    (line) => {
      for (const text of levels(line)) expect(load(text).problems).toEqual([expect.stringContaining("error")]);
    },
  );

  test("an empty `structname` leaves `mockname` as it is", () => {
    const { config, problems } = load('mockname: A\nstructname: ""\n');
    expect([config?.settings.mockname?.value, problems]).toEqual(["A", []]);
  });
});

test.each([
  ["testify", "expect"],
  ["matryer", "func"],
])("mockery's template %s is %s", (name, style) => {
  for (const { config, problems } of [load(`template: ${name}`), load("", { flags: { template: name } })])
    expect([config?.settings.template?.value, problems]).toEqual([style, []]);
});

describe("mockery v2's replace-type", () => {
  test.each([
    ["[./a.js.Id=./b.js.Key]", "./b.js", "Key"],
    ["./a.js.Id = ids:@app/ids.Key", "@app/ids", "Key"],
    ["[./a.js.Id=node:stream.Readable]", "node:stream", "Readable"],
    ["[./a.js.Id=../b.js, ./a.js.Id=c.Later]", "../b.js", "Id"],
  ])("%s", (value, module, name) => {
    const { config, problems } = load(`replace-type: ${value}`);
    expect(problems).toEqual([]);
    expect(config?.settings["replace-type"]?.value).toEqual({
      "./a.js": { Id: { "pkg-path": module, "type-name": name } },
    });
  });

  test.each(["./a.js=./b.js", "./a=./b", "a.Box[T]=b.Id", "a.Id", "a.Id="])("%s is an error at its item", (item) => {
    expect(load(`replace-type:\n  - a.A=b.B\n  - ${item}\n`).problems).toEqual([
      expect.stringMatching(/^3:5 error: `replace-type` cannot take .*module.Name=module.Name/),
    ]);
  });
});

describe("flags and variables", () => {
  test("a flag beats a variable, which beats the file, and an unknown variable is ignored", () => {
    const env = { MOCKERY_LOG_LEVEL: "warn", MOCKERY_DRY_RUN: "Yes", MOCKERY_STRUCTNAME: "A", MOCKERY_NOPE: "1" };
    const { config, problems } = load("log-level: info\ndry-run: false\nprune: true\n", {
      env,
      flags: { "log-level": "debug" },
    });
    expect(problems).toEqual([]);
    expect(config).toMatchObject({
      logLevel: "debug",
      dryRun: true,
      prune: true,
      settings: { mockname: { value: "A" } },
    });
  });

  test.each([
    ["members", ["get,set", "del"], ["get", "set", "del"]],
    ["exclude", ["a.ts,*.{b,c}.ts"], ["a.ts", "*.{b,c}.ts"]],
    ["template-data", ["a=true", "b=007", '{"c": {"d": 1}}', "e=x: y"], { a: true, b: "007", c: { d: 1 }, e: "x: y" }],
    ["replace-type", ["./a.js.Id=@x/y.Key"], { "./a.js": { Id: { "pkg-path": "@x/y", "type-name": "Key" } } }],
  ] as const)("--%s %j", (name, given, value) => {
    expect(load("", { flags: { [name]: given } }).config?.settings[name]?.value).toEqual(value);
  });

  test("a wrong one is named", () => {
    expect(load("", { env: { MOCKERY_ALL: "perhaps" }, flags: { "replace-type": ["A"] } }).problems).toEqual([
      expect.stringMatching(/^error: `MOCKERY_ALL` must be true or false/),
      expect.stringMatching(/^error: `--replace-type` cannot take `A`/),
    ]);
  });

  test("a flag that a lower level overrides gets one warning", () => {
    const text = "packages:\n  ./a: { config: { dir: x, runner: none } }\n  ./b: { config: { dir: y } }\n";
    expect(load(text, { flags: { dir: "z", runner: "none" } }).problems).toEqual([
      expect.stringMatching(/^2:20 warning: `--dir` is overridden .* 1 more place/),
    ]);
  });
});

describe("limits", () => {
  const nested = (depth: number) => `_anchors: ${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}\n`;
  const chain = (links: number, body: (previous: string) => string) =>
    `_anchors:\n  a0: &a0 { x: 1 }\n${Array.from({ length: links }, (_, i) => `  a${i + 1}: &a${i + 1} ${body(`*a${i}`)}\n`).join("")}`;

  test.each([
    ["over 5 MB", `# ${"x".repeat(5 * 1024 * 1024)}`, /5 MB/],
    ["101 deep", nested(101), /100 levels/],
    ["a million brackets", "[".repeat(1_000_000), /100 levels/],
    ["deep by indentation", Array.from({ length: 200 }, (_, i) => `${" ".repeat(i)}a:\n`).join(""), /100 levels/],
    ["deep by dashes", `_anchors:\n${"- ".repeat(100)}x`, /100 levels/],
    ["deep after many comments", `${"# note\n".repeat(20_000)}${nested(101)}`, /^20001:\d+ .*100 levels/],
    ["deep by aliases", chain(120, (previous) => `[${previous}]`), /100 levels/],
    ["an explosion of aliases", chain(30, (previous) => `[${Array(9).fill(previous)}]`), /aliases/],
    [
      "an explosion of merges",
      chain(30, (previous) => `{ a: { <<: ${previous} }, b: { <<: ${previous} } }`),
      /aliases/,
    ],
  ])("%s is refused", (_name, text, message) => {
    expect(load(text)).toEqual({ config: undefined, problems: [expect.stringMatching(message)] });
  });

  test.each([
    ["repeated keys", "dir: a\n".repeat(1000), 2],
    ["errors of syntax", "@key: a\n".repeat(1000), 1],
    [
      "more errors than a call takes arguments",
      `packages:\n  ./a:\n    interfaces:\n${"    - A\n".repeat(130_000)}`,
      5,
    ],
  ])("of a flood of %s, the first hundred are listed", (_name, text, first) => {
    const { config, problems } = load(text);
    expect(config).toBeUndefined();
    expect(problems.map((line) => Number.parseInt(line, 10))).toEqual(Array.from({ length: 101 }, (_, i) => first + i));
    expect(problems.at(-1)).toMatch(/more than 100 errors/);
  });

  test("a hundred errors are all listed, and the rest of the config is kept", () => {
    const { config, problems } = load("dir: a\n".repeat(101));
    expect([problems.length, config?.isFaulty]).toEqual([100, true]);
  });

  test.each([
    ["100 deep", nested(100)],
    ["a long chain of merges", chain(2000, (previous) => `{ <<: ${previous}, x: 2 }`)],
  ])("%s is accepted", (_name, text) => {
    expect(load(text).problems).toEqual([]);
  });

  test("one anchor may be used a thousand times", () => {
    const uses = Array.from({ length: 1000 }, (_, i) => `      Port${i}: { config: *shared }\n`).join("");
    const { config, problems } = load(
      `_anchors: &shared { template: func }\npackages:\n  ./a:\n    interfaces:\n${uses}`,
    );
    expect(problems).toEqual([]);
    expect(config?.packages[0]?.interfaces.map((each) => each.settings.template?.value)).toEqual(
      Array(1000).fill("func"),
    );
  });
});
