import { renameSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../run/commands.js";
import { importing, methods, ON_DEMAND_CONFIG, type Workspace, workspace } from "./testing/workspace.js";

const augmenting = (method: string) => `export {};\ndeclare module "driver" { ${methods("Driver", method)} }\n`;

function toggle(app: Workspace, path: string, text: string): void {
  if (app.has(path)) app.remove(path);
  else app.write({ [path]: text });
}

function toggleText(app: Workspace, path: string, text: string): void {
  if (app.read(path).includes(text)) app.replace(path, text, "");
  else app.append(path, text);
}

function swapNames(app: Workspace, first: string, second: string): void {
  const [from, to] = app.has(first) ? [first, second] : [second, first];
  renameSync(app.path(from), app.path(to));
}

/** Each takes a name that has not been used before. */
const EDITS: Record<string, (app: Workspace, name: string) => unknown> = {
  "edit a target": (app, name) => app.append("src/repo.ts", methods("Repo", name)),
  "edit a base": (app, name) => app.append("lib/base/index.ts", methods("Base", name)),
  "edit a workspace's package": (app, name) => app.append("kit/sender.ts", methods("Sender", name)),
  "edit a test": (app, name) => app.append("src/a.test.ts", `const ${name} = 1;\n`),
  "edit a helper": (app, name) => app.append("src/sum.ts", `export const ${name} = 1;\n`),
  "give a helper a target": (app) => toggleText(app, "src/sum.ts", methods("Adder", "add")),
  "rename by directive": (app, name) =>
    app.replace("src/repo.ts", /(\/\/mockery.*\n)?(?=export interface Repo extends)/, (old) =>
      old ? "" : `//mockery:structname: ${name}\n`,
    ),
  "choose a helper by directive": (app) =>
    toggleText(app, "src/sum.ts", "//mockery:generate: true\nexport class Sum {}\n"),
  "import a base from a test": (app) => toggleText(app, "src/a.test.ts", 'import "@lib/extra";\n'),
  "import a mock from a test": (app) => toggleText(app, "src/a.test.ts", 'import "../mocks/Repo.js";\n'),
  "import an augmentation from a test": (app) => toggleText(app, "src/a.test.ts", 'import "../lib/plugin.js";\n'),
  "supply that augmentation": (app, name) => toggle(app, "lib/plugin.ts", augmenting(name)),
  "augment from a new file": (app, name) => app.write({ [`types/${name}.d.ts`]: augmenting(name) }),
  "declare a global type": (app, name) => app.write({ "types/globals.d.ts": `interface Id { ${name}: 1 }\n` }),
  "shadow a folder": (app, name) => toggle(app, "lib/base.ts", methods("Base", name)),
  "shadow through paths": (app, name) => toggle(app, "override/extra.ts", methods("Extra", name)),
  "generate a client": (app, name) => toggle(app, "node_modules/.client/default.d.ts", augmenting(name)),
  "build the workspace's package": (app, name) => toggle(app, "kit/dist/deep/plugin.d.ts", augmenting(name)),
  "upgrade a package": (app, name) =>
    app.write({
      [`node_modules/driver/${name}.d.ts`]: `import ".client/default";\n${methods("Driver", name)}`,
      "node_modules/driver/package.json": JSON.stringify({ name: "driver", types: `${name}.d.ts` }),
    }),
  "add a target": (app, name) =>
    app.write({
      [`src/${name}/port.ts`]: `${importing("Base", "@lib/base")}export interface ${name} extends Base {}\n`,
    }),
  "add a value": (app, name) => app.write({ [`src/${name}.ts`]: `export const ${name} = 1;\n` }),
  "add or delete a target": (app, name) => toggle(app, "src/old.ts", methods("Old", name)),
  "rename a target's file": (app) => swapNames(app, "src/clock.ts", "src/time.ts"),
  "rename a base's file": (app) => swapNames(app, "lib/extra.ts", "lib/extra.d.ts"),
  "change the extension of imports": (app) => toggle(app, "src/0.ts", 'import "./sum";\n'.repeat(9)),
  "edit a template": (app, name) => app.write({ "names.hbs": `export const ${name} = 1;\n` }),
  "change one type's settings": (app) =>
    toggleText(app, ".mockery.yaml", "      Repo: { config: { template: spy, runner: vitest } }\n"),
  "change every type's settings": (app, name) =>
    app.replace(".mockery.yaml", /^(mockname: .*\n)?/, `mockname: "${name}{{InterfaceName}}"\n`),
  "change the base tsconfig": (app) =>
    toggleText(app, "node_modules/bases/deep/base.json", "\n// Only its time differs.\n"),
  "edit a mock": (app, name) => app.has("mocks/Mailer.ts") && app.append("mocks/Mailer.ts", `// ${name}\n`),
  "delete the mocks": (app) => app.has("mocks") && app.remove("mocks"),
};

function toggleFirst(app: Workspace, path: string, text: string): void {
  const old = app.read(path);
  app.write({ [path]: old.includes(text) ? old.replace(text, "") : text + old });
}

const ASKING_TESTS = { "src/a.test.ts": 'import "./sum.js";\nMockRepo;\n', "test/b.test.js": "MockClock;\n" };

/** `test/` is outside the tsconfig. */
const ON_DEMAND_EDITS: typeof EDITS = {
  ...Object.fromEntries(
    Object.entries(EDITS).filter(([name]) => /^edit a (target|base|test|helper|mock)|target$|target's/.test(name)),
  ),
  "edit a test to ask by name": (app) => toggleText(app, "src/a.test.ts", "MockMailer; MockAdder; makeClock;\n"),
  "edit a test to ask for what may be gone": (app) => toggleText(app, "test/b.test.js", "MockOld; MockExtra;\n"),
  "edit a test to ask by import": (app) => toggleFirst(app, "src/a.test.ts", 'import "../mocks/Mailer.js";\n'),
  "ask by import from outside": (app) => toggleFirst(app, "test/b.test.js", importing("MockRepo", "../mocks/Repo")),
  "edit a test's ordinary imports": (app) => toggleFirst(app, "src/a.test.ts", 'import "driver";\n'),
  "ask from a new test": (app) => toggle(app, "test/deep/c.test.tsx", "<a b={MockMailer} />;\n"),
  "hide a name": (app) => toggleText(app, "test/b.test.js", "var MockClock;\n"),
  "declare a name for all": (app) => toggle(app, "test/globals.d.ts", "declare const MockMailer: 1;\n"),
  "break a test": (app) => toggleText(app, "test/b.test.js", "(;\n"),
  "give a name a second type": (app) => toggle(app, "src/twin.ts", methods("Clock", "tick")),
  "offer through a star": (app) => toggle(app, "src/index.ts", 'export * from "../lib/more.js";\n'),
  "edit what the star offers": (app) => toggleText(app, "lib/more.ts", methods("Extra", "more")),
};

const seeds = process.env.SERIES_SEEDS?.split(",").map(Number);

async function runSeries(app: Workspace, edits: typeof EDITS, seed: number, steps: number): Promise<void> {
  const names = Object.keys(edits);
  // Most of a day's edits are to the text of a file.
  const edit = fc.oneof(fc.constantFrom(...names), fc.constantFrom(...names.filter((name) => name.startsWith("edit"))));
  const made: (string[] | undefined)[] = [await app.regenerated()];
  const history: string[] = [];
  for (const step of fc.sample(fc.array(edit, { minLength: 1, maxLength: 2 }), { seed, numRuns: steps })) {
    for (const each of step) edits[each]?.(app, `Step${history.push(each)}`);
    made.push(await app.regenerated());
    // Unlike `--force`, this leaves the cache alone, so that each run builds on the last.
    await app.expectCurrent(history.join(", "));
  }
  const cached = app.contents();
  await generate(app.request, true);
  expect(app.contents()).toEqual(cached);
  expect(made.filter((mocks) => mocks && mocks.length < 3).length).toBeGreaterThan(5);
}

// With an even seed, the runs share a compiler as those of a watch do.
test.each(seeds ?? [20261, 20262])(
  "after each step of a random series, `generate` leaves what `--force` does (seed %i)",
  (seed) => runSeries(workspace({}, { keepsCompiler: seed % 2 === 0 }), EDITS, seed, 30),
);

test.each(seeds ?? [20264])("so it does on demand, as files ask for names and drop them (seed %i)", (seed) => {
  const files = { ".mockery.yaml": ON_DEMAND_CONFIG, "lib/more.ts": "export {};\n", ...ASKING_TESTS };
  return runSeries(workspace(files, { keepsCompiler: seed % 2 === 0 }), ON_DEMAND_EDITS, seed, 40);
});
