import { join } from "node:path";
import { parse } from "jsonc-parser";
import { isPlainMap } from "../../shared/collections.js";
import { jsonEdit } from "../user-files/json-edits.js";
import { readUserFile } from "../user-files/user-file.js";
import { ScriptConfig } from "./script-config.js";
import { type RunnerLine, SCRIPT_EXTENSIONS, type TestedPackage } from "./tested-package.js";

const ENTRY = "mocker-ts/jest/setup";
const NAMES = [...SCRIPT_EXTENSIONS, "json"].map((extension) => `jest.config.${extension}`);

/** Presets that have no `globalSetup`, and the functions of ts-jest and jest-preset-angular that make such. */
const PLAIN_PRESET = /^["'`]?(ts-jest|jest-preset-angular|react-native|jest-expo)([/"'`]|$)|^create\w*Preset\w*\(/;

export function jestLine(tested: TestedPackage): RunnerLine {
  // A `globalSetup` takes no options, and before 28 Jest does not read a package's `exports`.
  if (tested.config || tested.isOlder("jest", 28)) return { kind: "script" };
  const { manifest } = tested;
  const path = tested.configOf("jest", NAMES) ?? (manifest.fields.includes("jest") ? manifest.path : undefined);
  if (path) return path.endsWith(".json") ? addedToJson(path, tested) : addedToScript(path, tested);
  if (tested.isRunByAnother("jest")) return { kind: "script" };
  const edit = jsonEdit(join(manifest.dir, "jest.config.json"), ["globalSetup"], ENTRY);
  return { kind: "line", edit: { ...edit, isNew: true } };
}

function addedToJson(path: string, tested: TestedPackage): RunnerLine {
  const keys = path === tested.manifest.path ? ["jest"] : [];
  const json = parse(readUserFile(path).text);
  const config: unknown = keys.length > 0 ? json?.jest : json;
  if (!isPlainMap(config)) return byHand(path, tested);
  if (config.globalSetup === ENTRY) return { kind: "line" };
  if (config.globalSetup || !PLAIN_PRESET.test(String(config.preset ?? "ts-jest"))) return besideOwnSetup(path, tested);
  return { kind: "line", edit: jsonEdit(path, [...keys, "globalSetup"], ENTRY) };
}

function addedToScript(path: string, tested: TestedPackage): RunnerLine {
  const config = new ScriptConfig(readUserFile(path).text);
  if (!config.object) return byHand(path, tested);
  const [present, preset] = [config.property("globalSetup"), config.property("preset")];
  if (present && config.textOf(present).includes(ENTRY)) return { kind: "line" };
  const bases = [...config.spreads(), ...(preset ? [config.textOf(preset.value)] : [])];
  if (present || !bases.every((base) => PLAIN_PRESET.test(base))) return besideOwnSetup(path, tested);

  config.addProperty("globalSetup", config.quoted(ENTRY));
  const edited = config.result();
  return edited
    ? { kind: "line", edit: { path, instruction: INSTRUCTION, apply: () => edited } }
    : byHand(path, tested);
}

const INSTRUCTION = `set \`globalSetup: "${ENTRY}"\``;

function byHand(path: string, tested: TestedPackage): RunnerLine {
  return { kind: "by hand", note: `To have Jest generate the mocks:\n  in ${tested.nameOf(path)}, ${INSTRUCTION}` };
}

function besideOwnSetup(path: string, tested: TestedPackage): RunnerLine {
  const note = `${tested.nameOf(path)} has a \`globalSetup\`, or may inherit one, so it is left as it is. To have Jest itself generate the mocks:
  if it has none, ${INSTRUCTION}
  else, in that set-up, call the default export of "${ENTRY}" with the two configs that Jest passes`;
  return { kind: "script", note };
}
