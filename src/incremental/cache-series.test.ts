import { renameSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generate } from "../run/commands.js";
import { importing, methods, type Workspace, workspace } from "./testing/workspace.js";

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

const names = Object.keys(EDITS);
/** Most of a day's edits are to the text of a file. */
const edit = fc.oneof(fc.constantFrom(...names), fc.constantFrom(...names.filter((name) => name.startsWith("edit"))));
const step = fc.array(edit, { minLength: 1, maxLength: 2 });
const seeds = process.env.SERIES_SEEDS?.split(",").map(Number) ?? [20261, 20262];

test.each(seeds)(
  "after each step of a random series, `generate` leaves what `--force` does (seed %i)",
  async (seed) => {
    // With an even seed, the runs share a compiler as those of a watch do.
    const app = workspace({}, { keepsCompiler: seed % 2 === 0 });
    const made: (string[] | undefined)[] = [await app.regenerated()];
    const history: string[] = [];
    for (const edits of fc.sample(step, { seed, numRuns: 30 })) {
      for (const each of edits) EDITS[each]?.(app, `Step${history.push(each)}`);
      made.push(await app.regenerated());
      // Unlike `--force`, this leaves the cache alone, so that each run builds on the last.
      await app.expectCurrent(history.join(", "));
    }
    const cached = app.contents();
    await generate(app.request, true);
    expect(app.contents()).toEqual(cached);
    expect(made.filter((mocks) => mocks && mocks.length < 3).length).toBeGreaterThan(5);
  },
);
