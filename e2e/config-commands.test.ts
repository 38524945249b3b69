import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { type Files, Project } from "./support/project.js";

const PORTS = `export interface Mailer { send(to: string): void }
export interface Clock { now(): number }
export class Billing { charge(): void {} }
`;

function projectWith(files: Files): Promise<Project> {
  const manifest = { type: "module", scripts: { test: "vitest run" } };
  return Project.create({ "package.json": manifest, "src/ports/index.ts": PORTS, ...files });
}

describe("init", () => {
  test("writes a config that generates, and never overwrites it", async () => {
    const project = await projectWith({});
    const outcome = await project.mocker("init");
    expect(outcome).toMatchObject({ status: 0, stderr: "" });
    expect(outcome.stdout).toContain("Wrote .mockery.yaml.");
    const text = project.read(".mockery.yaml");
    expect(parse(text)).toEqual({
      runner: "vitest",
      "on-demand": true,
      prune: true,
      "template-data": { count: "once" },
      packages: { "./src": { config: { recursive: true } } },
    });
    expect(project.has(/\$schema=(.*)/.exec(text)?.[1] ?? "no schema")).toBe(true);
    expect(project.has("src/ports/mocks")).toBe(false);

    expect(await project.write({ "src/a.test.ts": "new MockBilling();" }).mocker()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(
        'Add to src/a.test.ts:\n  import { MockBilling } from "./ports/mocks/billing.mock.js";',
      ),
    });
    expect(readdirSync(project.path("src/ports/mocks"))).toEqual(["billing.mock.ts"]);
    expect(await project.mocker("init", "./src/ports")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("already exists"),
    });
    expect(project.read(".mockery.yaml")).toBe(text);
  });

  test.each(["./src/prots", "not-installed"])("writes nothing for %s", async (name) => {
    const project = await projectWith({});
    expect(await project.mocker("init", name)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(name),
    });
    expect(project.has(".mockery.yaml")).toBe(false);
  });
});

describe("add", () => {
  const CONFIG = "# Ours.\npackages:\n    src/ports:   # the seams\n        interfaces: [Mailer]\n";

  test("keeps comments, layout, line endings and encoding", async () => {
    const saved = (text: string) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    const project = await projectWith({ ".mockery.yaml": saved(CONFIG) });
    const outcome = await project.mocker("add", "./src/ports", "Clock,Mailer");
    expect(outcome).toMatchObject({ status: 0, stderr: "" });
    expect(outcome.stdout).toContain(
      "Added Clock to src/ports.\nMailer is already listed under src/ports.\nUpdated .mockery.yaml.",
    );
    expect(project.read(".mockery.yaml")).toBe(saved(CONFIG.replace("Mailer", "Mailer, Clock")).toString());
    expect(readdirSync(project.path("src/ports/mocks"))).toEqual(["clock.mock.ts", "mailer.mock.ts"]);
    expect(outcome.stdout).toContain(
      'In a test in src/ports/:\n  import { MockClock } from "./mocks/clock.mock.js";\n  import { MockMailer } from "./mocks/mailer.mock.js";',
    );
  });

  test("spells a new package from the config's folder", async () => {
    const project = await projectWith({ "config/mocks.yaml": "packages:\n" });
    expect((await project.mocker("add", "src/ports", "--config", "config/mocks.yaml")).status).toBe(0);
    expect(project.read("config/mocks.yaml")).toBe("packages:\n  ../src/ports:\n    config:\n      all: true\n");
  });

  test.each([
    [["./src/ports", "Clock", "Biling"], "Did you mean `Billing`?"],
    [["./src/data.ts"], "yields no mock"],
    [["./src/ports", "Billing"], "mocker did not write it"],
  ])("changes nothing where %j would not generate", async (args, message) => {
    const others = {
      "src/data.ts": "export interface Data { id: 1 }",
      "src/ports/mocks/billing.mock.ts": "export {};",
    };
    const project = await projectWith({ ".mockery.yaml": CONFIG, ...others });
    expect(await project.mocker("add", ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(project.read(".mockery.yaml")).toBe(CONFIG);
  });
});

describe("remove", () => {
  const CONFIG = `# Ours.
packages:
  ./src/ports:
    interfaces:
      # Sends mail.
      Mailer:
      Clock:
        configs:
          - mockname: StrictClock # the usual one
          - { mockname: FakeClock, filename: fake-clock.ts }
  ./src/deleted:
    interfaces: [Gone]
`;

  test.each([
    [["src/ports", "Mailer"], "      Mailer:\n", "Removed Mailer from ./src/ports."],
    [
      ["src/ports/mocks/fake-clock.ts"],
      "          - { mockname: FakeClock, filename: fake-clock.ts }\n",
      "Removed the mock of Clock",
    ],
    [["src/deleted"], "  ./src/deleted:\n    interfaces: [Gone]\n", "Removed ./src/deleted."],
    [["./src/deleted", "Gone"], "  ./src/deleted:\n    interfaces: [Gone]\n", "Removed ./src/deleted."],
  ])("%j", async (args, removed, message) => {
    const project = await projectWith({ ".mockery.yaml": CONFIG });
    expect(await project.mocker("remove", ...args)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: expect.stringContaining(message),
    });
    expect(project.read(".mockery.yaml")).toBe(CONFIG.replace(removed, ""));
  });

  test("excludes a type that `all` takes, so that its mock is pruned", async () => {
    const config = "packages:\n  ./src/ports:\n    config:\n      all: true\n    interfaces: [Clock]\n";
    const project = await projectWith({ ".mockery.yaml": config });
    await project.mocker();
    expect((await project.mocker("remove", "src/ports/mocks/clock.mock.ts")).stdout).toContain("Excluded Clock");
    expect(project.read(".mockery.yaml")).toBe(
      config.replace("interfaces: [Clock]", "  exclude-interface-regex: ^Clock$"),
    );
    expect((await project.mocker("generate", "--prune")).status).toBe(0);
    expect(readdirSync(project.path("src/ports/mocks"))).toEqual(["mailer.mock.ts"]);
  });

  test.each([
    [["./src/ports", "Clock", "Mailr"], "Did you mean `Mailer`?"],
    [["./src/port"], "Did you mean `./src/ports`?"],
  ])("changes nothing for %j", async (args, message) => {
    const project = await projectWith({ ".mockery.yaml": CONFIG });
    expect(await project.mocker("remove", ...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
    expect(project.read(".mockery.yaml")).toBe(CONFIG);
  });
});

test("the installed command expands a value with a block", async () => {
  const mockname = '{{#if (hasPrefix "C" InterfaceName)}}Fake{{else}}Mock{{/if}}{{InterfaceName}}';
  const project = await projectWith({ ".mockery.yaml": { mockname, all: true, packages: { "./src/ports": null } } });
  const { stdout } = await project.mocker("generate", "--print");
  expect(stdout.match(/(?<=export const )\w+/g)).toEqual(["FakeClock", "MockMailer"]);
});

describe("showconfig", () => {
  const CONFIG = `template-data: { stub-impl: true }
template: func
packages:
  ./src: { config: { recursive: true, dir: fakes } }
  ./src/ports:
    interfaces:
      Billing: { configs: [{}, { template: interface }] }
`;

  test("prints the merged settings, as a config that gives the same mocks", async () => {
    const project = await projectWith({ ".mockery.yaml": CONFIG });
    const outcome = await project.exec("mocker", ["showconfig", "--runner", "jest"], {
      MOCKERY_IMPORT_EXTENSION: "js",
    });
    expect(outcome).toMatchObject({ status: 0, stderr: "" });
    expect(parse(outcome.stdout).packages["./src/ports"].interfaces.Billing.configs).toMatchObject([
      { dir: "fakes", runner: "jest", "import-extension": "js", "template-data": { "stub-impl": true } },
      { dir: "fakes", mockname: "{{InterfaceName}}Api", "template-data": {} },
    ]);
    expect(project.has("fakes")).toBe(false);

    const printed = await project.mocker("generate", "--print");
    expect(printed.stdout).toContain("interface BillingApi");
    expect((await project.write({ ".mockery.yaml": outcome.stdout }).mocker("generate", "--print")).stdout).toBe(
      printed.stdout,
    );
  });

  test("reports a wrong config instead", async () => {
    const project = await projectWith({ ".mockery.yaml": `${CONFIG}mockName: X\n` });
    expect(await project.mocker("showconfig")).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^\.mockery\.yaml:8:1: /),
    });
  });
});
