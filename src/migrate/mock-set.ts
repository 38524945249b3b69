import { basename, dirname } from "node:path";
import type { Config } from "../config/config.js";
import type { ConfigEditor } from "../config/editor.js";
import { configFromText } from "../config/load.js";
import type { GeneratedFile } from "../model/generation.js";
import type { PlannedFile } from "../model/planned.js";
import { SOURCE_EXTENSION } from "../plan/keys.js";
import { type Plan, plan } from "../plan/plan.js";
import { runPipeline } from "../run/pipeline.js";
import { groupBy } from "../shared/collections.js";
import { decode } from "../shared/encoding.js";
import { isGenerated } from "../shared/generated-files.js";
import { kindOf } from "../shared/paths.js";
import { hasErrors, type Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import type { Compiler } from "../source/program/compiler.js";
import { Sources } from "../source/sources.js";
import { addToConfig, newConfigText } from "./config-entries.js";
import type { GeneratedMock } from "./rewriting.js";
import type { Unstubbed } from "./uses/proxy-libraries.js";
import type { WantedMock } from "./wanted-mocks.js";

/** The config that is edited or written. */
export interface ConfigFile {
  path: string;
  env: NodeJS.ProcessEnv;
  /** Gives the config as it is on disk. Absent where there is none. */
  open?: () => ConfigEditor;
}

/** A config with the wanted mocks, and all that it generates. Nothing is saved. */
export interface MockSet {
  /** Absent where the config stays as it is. */
  bytes?: Buffer;
  files: GeneratedFile[];
  /** Those of the wanted mocks that could be generated. */
  mocks: Map<WantedMock, GeneratedMock>;
  problems: Problem[];
}

const SUFFIXES: Record<Unstubbed, string> = {
  undefined: "Spy",
  deep: "Deep",
  recursive: "Spy",
  "recursive-until-reset": "Spy",
  throw: "Strict",
};

export async function buildMockSet(
  wanted: readonly WantedMock[],
  file: ConfigFile,
  compiler: Compiler,
): Promise<MockSet> {
  const planOf = (config: Config, listEverything = false): Plan => {
    const reader = new Reader(config.env);
    const sources = new Sources(compiler, reader);
    return plan(config, reader, sources, { listEverything });
  };
  const present = wanted.length > 0 && file.open ? planOf(file.open().config(), true) : undefined;
  if (present && hasErrors(present.problems)) return { files: [], mocks: new Map(), problems: present.problems };
  const reused = wanted.filter((each) => present && locate(each, present.files));
  let added = wanted.filter((each) => !reused.includes(each));
  giveSuffixes(added, present?.files ?? []);

  // Each round leaves out the types that the generator refused, which then need no generated mock.
  for (;;) {
    if (added.length + reused.length === 0) return { files: [], mocks: new Map(), problems: [] };
    const { config, bytes } = configWith(added, file, present);
    const planned = planOf(config).files;
    const clashing = added.filter((each) => isInTheWay(each, planned, present?.files ?? []));
    const renamed = clashing.filter((each) => !each.filePrefix);
    for (const each of renamed) each.filePrefix = prefixFor(each, planned);
    if (renamed.length > 0) continue;

    const { files, problems } = await runPipeline(config, compiler);
    const mocks = new Map<WantedMock, GeneratedMock>();
    for (const each of [...reused, ...added]) {
      const mock = locate(each, planned);
      if (mock && !clashing.includes(each) && files.some(({ path }) => path === mock.path)) mocks.set(each, mock);
    }
    if (added.every((each) => mocks.has(each))) return { ...(bytes && { bytes }), files, mocks, problems };
    added = added.filter((each) => mocks.has(each));
  }
}

function configWith(
  added: readonly WantedMock[],
  file: ConfigFile,
  present: Plan | undefined,
): { config: Config; bytes?: Buffer } {
  const { path, env, open } = file;
  if (open) {
    const editor = open();
    addToConfig(editor, added, present?.exports ?? []);
    return { config: editor.config(), ...(editor.isChanged && { bytes: editor.bytes() }) };
  }
  const text = newConfigText(added, dirname(path));
  const { config } = configFromText(decode(Buffer.from(text)), path, { cwd: dirname(path), env });
  return { config: config as Config, bytes: Buffer.from(text) };
}

function locate({ type, unstubbed, runner }: WantedMock, files: readonly PlannedFile[]): GeneratedMock | undefined {
  for (const { path, mocks } of files) {
    const mock = mocks.find(
      (each) =>
        each.target.id === type.id &&
        each.runner === runner &&
        each.template.value === "spy" &&
        each.templateData.unstubbed === unstubbed,
    );
    if (mock) return { name: mock.mockName, path };
  }
  return undefined;
}

/** A type's first mock has the usual name, and each other one says what sets it apart. */
function giveSuffixes(added: readonly WantedMock[], present: readonly PlannedFile[]): void {
  const order = Object.keys(SUFFIXES);
  for (const [id, mocks] of groupBy(added, ({ type }) => type.id)) {
    const names = present
      .flatMap((file) => file.mocks)
      .flatMap((each) => (each.target.id === id ? [each.mockName] : []));
    for (const mock of mocks.sort((a, b) => order.indexOf(a.unstubbed) - order.indexOf(b.unstubbed))) {
      const isFree = (suffix: string): boolean => !names.some((name) => name.endsWith(suffix));
      const suffix = SUFFIXES[mock.unstubbed];
      if (names.length > 0) mock.suffix ??= isFree(suffix) ? suffix : `${suffix}${names.length + 1}`;
      names.push(mock.suffix ?? "");
    }
  }
}

/** Whether its path is that of a user's file, or of another type of the same name. A mock that exists keeps its path. */
function isInTheWay(wanted: WantedMock, planned: readonly PlannedFile[], present: readonly PlannedFile[]): boolean {
  const mock = locate(wanted, planned);
  if (!mock) return false;
  const neighbours = planned.filter(({ path }) => path.toLowerCase() === mock.path.toLowerCase());
  const namesakes = neighbours.flatMap(({ mocks }) => mocks).filter(({ mockName }) => mockName === mock.name);
  const isOthers = kindOf(mock.path) !== undefined && !present.some(({ path }) => path === mock.path);
  return neighbours.length > 1 || namesakes.length > 1 || (isOthers && !isGenerated(mock.path));
}

/**
 * A file name prefix to tell two types of one name apart: the name of the type's file, or of its folder if that says
 * more.
 */
function prefixFor(wanted: WantedMock, planned: readonly PlannedFile[]): string {
  const stemOf = (path: string): string => basename(path).replace(SOURCE_EXTENSION, "");
  const { id, place } = wanted.type;
  const path = locate(wanted, planned)?.path.toLowerCase();
  const others = planned
    .flatMap((file) => (file.path.toLowerCase() === path ? file.mocks : []))
    .flatMap(({ target }) => (target.id === id ? [] : [stemOf(target.place.file)]));
  if (others.length === 0) return "generated";
  return others.includes(stemOf(place.file)) ? basename(dirname(place.file)) : stemOf(place.file);
}
