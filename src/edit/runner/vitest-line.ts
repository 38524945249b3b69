import { dirname, join } from "node:path";
import { foldersUpFrom, kindOf, relativePath } from "../../shared/paths.js";
import { readUserFile } from "../user-files/user-file.js";
import { newConfig } from "./new-config.js";
import { ScriptConfig } from "./script-config.js";
import { type RunnerLine, SCRIPT_EXTENSIONS, type TestedPackage } from "./tested-package.js";

const ENTRY = "mocker-ts/vite";
const IMPORT = `import { mocker } from "${ENTRY}";`;
const NAMES = ["vitest", "vite"].flatMap((tool) => SCRIPT_EXTENSIONS.map((extension) => `${tool}.config.${extension}`));

export async function vitestLine(tested: TestedPackage): Promise<RunnerLine> {
  if (tested.isOlder("vitest", 3)) return { kind: "script" };
  const path = tested.configOf("vitest", NAMES);
  if (path) return addedTo(path, tested);
  if (tested.isRunByAnother("vitest")) return { kind: "script" };

  const { dir } = tested.manifest;
  // Vitest may be using this one, and a new config would hide it.
  const above = foldersUpFrom(dir)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)))
    .find((each) => kindOf(each));
  const call = callFrom(above ? dirname(above) : dir, tested, JSON.stringify);
  const text = `${IMPORT}\nimport { defineConfig } from "vitest/config";\n\nexport default defineConfig({\n  plugins: [${call}],\n});\n`;
  const file = above ? undefined : await newConfig("vitest.config", text, tested);
  if (!file) return { kind: "script", note: byHand(above ? tested.nameOf(above) : "a config for Vitest", call) };
  return {
    kind: "line",
    edit: { path: file.path, isNew: true, instruction: instructionFor(call), apply: () => file.text },
  };
}

function addedTo(path: string, tested: TestedPackage): RunnerLine {
  const { text } = readUserFile(path);
  const config = new ScriptConfig(text);
  if (config.imports(ENTRY)) return { kind: "line" };
  const call = callFrom(dirname(path), tested, (value) => config.quoted(value));
  const plugins = config.property("plugins");
  const byUser: RunnerLine = { kind: "by hand", note: byHand(tested.nameOf(path), call) };
  // What is spread into the config may have plugins, which would replace ours or be replaced.
  if (!config.object || config.spreads(plugins).length > 0 || config.declares("mocker")) return byUser;

  config.addImport("mocker", ENTRY);
  if (plugins) config.addToList(plugins, call);
  else config.addProperty("plugins", `[${call}]`);
  const edited = config.result();
  return edited ? { kind: "line", edit: { path, instruction: instructionFor(call), apply: () => edited } } : byUser;
}

function callFrom(folder: string, { config }: TestedPackage, quoted: (value: string) => string): string {
  return config ? `mocker({ config: ${quoted(relativePath(folder, config))} })` : "mocker()";
}

function instructionFor(call: string): string {
  return `add \`${IMPORT}\`, and \`${call}\` to \`plugins\``;
}

function byHand(where: string, call: string): string {
  return `To have Vitest generate the mocks:\n  in ${where}, ${instructionFor(call)}`;
}
