// The config and the generated files that the tightened tests need. Nothing here is saved.

import { readFileSync } from "node:fs";
import type { Config } from "../../config/config.js";
import { ConfigEditor } from "../../config/editor.js";
import { templateOf } from "../../config/merge.js";
import { ConfigError } from "../../config/yaml/tree.js";
import { listName } from "../../edit/add.js";
import { firstConfig } from "../../edit/first-config.js";
import { changesWithFirstConfig } from "../../edit/init.js";
import { entryFor, keyText } from "../../edit/package-argument.js";
import { Trial } from "../../edit/trial.js";
import type { PlannedChanges } from "../../edit/user-files/edit-plans.js";
import type { GeneratedFile } from "../../model/generation.js";
import type { PlannedFile } from "../../model/planned.js";
import type { Target } from "../../model/targets.js";
import type { Change } from "../../output/changes.js";
import { Specifiers } from "../../plan/asks/specifiers.js";
import { ImportLines } from "../../plan/import-lines.js";
import type { Offer } from "../../plan/offers.js";
import { runPipeline } from "../../run/pipeline.js";
import type { RunRequest } from "../../run/request.js";
import { once } from "../../shared/memo.js";
import { isExplicitPath, kindOf } from "../../shared/paths.js";
import { hasErrors, type Problem } from "../../shared/problems.js";
import type { Compiler } from "../../source/program/compiler.js";
import type { NamedType } from "./rewriting/mocked-type.js";

export interface StrictMock {
  name: string;
  /** How a test imports it, given the specifiers of its other imports. */
  specifierIn(test: string, others: string[]): string;
}

export interface MockSet {
  /** Of the types that were asked for, those that get a strict `expect` mock. */
  mocks: Map<NamedType, StrictMock>;
  files: GeneratedFile[];
  /** Absent where no type was asked for. */
  editor?: ConfigEditor;
  problems: Problem[];
}

/** The config at `path`, which need not exist yet. */
export class StrictMocks {
  private readonly trial: Trial;
  private readonly exists: boolean;
  private readonly first = once(() => firstConfig(this.path, this.request, this.trial));

  constructor(
    private readonly path: string,
    private readonly request: Pick<RunRequest, "cwd" | "env">,
    private readonly compiler: Compiler,
  ) {
    this.trial = new Trial(compiler, request.cwd);
    this.exists = kindOf(path) !== undefined;
  }

  /** Throws the first error of a config that exists. */
  checkConfig(): void {
    if (this.exists) this.open();
  }

  /** A type that the config offers on demand needs no entry, and any other is listed. */
  async generate(types: readonly NamedType[]): Promise<MockSet> {
    if (types.length === 0) return { mocks: new Map(), files: [], problems: [] };
    const isWanted = ({ target, settings }: Offer): boolean =>
      templateOf(settings) === "expect" && types.some((type) => isTarget(type, target));
    const options = { isWanted, listEverything: true };
    const editor = this.open();
    const present = this.trial.plan(editor.config(), options);
    if (hasErrors(present.problems)) return { mocks: new Map(), files: [], problems: present.problems };
    const missing = types.filter(
      (type) =>
        !present.exports.some((each) => isTarget(type, each) && each.mocks.length > 0) && !locate(type, present.files),
    );
    for (const type of missing) list(type, editor);

    const config = editor.config();
    const { files: made, problems } = await runPipeline(config, this.compiler, options);
    const sources = this.trial.sources(config);
    const planned = this.trial.plan(config, options, sources).files;
    const lines = new ImportLines(sources, new Specifiers(sources.reader.manifests, (file) => sources.aliasesIn(file)));
    const [mocks, files] = [new Map<NamedType, StrictMock>(), new Set<GeneratedFile>()];
    for (const type of types) {
      const found = locate(type, planned);
      const file = found && made.find(({ path }) => path === found.path);
      if (!found || !file) continue;
      files.add(file);
      mocks.set(type, {
        name: found.name,
        specifierIn: (test, others) => lines.specifierOf({ ...found, settings: config.settings }, test, others),
      });
    }
    // A type that cannot be mocked only stays loose, so its errors are no errors of the run.
    const failed = missing.filter((type) => !mocks.has(type));
    if (failed.length > 0) return this.generate(types.filter((type) => !failed.includes(type)));
    return { mocks, files: [...files], editor, problems: problems.filter(({ severity }) => severity === "error") };
  }

  /** The changes to the config, and with a first one all else that `init` changes. */
  async changesFor({ editor, files }: MockSet): Promise<PlannedChanges> {
    const { path, request } = this;
    if (!editor) return { changes: [], details: new Map(), notes: [] };
    if (this.exists) {
      const update = (): Change => ({ kind: "update", path, before: readFileSync(path), after: editor.bytes() });
      return { changes: editor.isChanged ? [update()] : [], details: new Map(), notes: [] };
    }
    const paths = [...this.first().paths, ...files.map((file) => file.path)];
    return changesWithFirstConfig(path, editor.bytes().toString(), paths, request);
  }

  private open(): ConfigEditor {
    const request = { ...this.request, path: this.path };
    if (!this.exists) return ConfigEditor.fromText(this.first().text as string, this.path, request);
    const { editor, problems } = ConfigEditor.open(request);
    if (!editor) throw new ConfigError(problems.find(({ severity }) => severity === "error") as Problem);
    return editor;
  }
}

function isTarget({ place }: NamedType, { place: other }: Pick<Target, "place">): boolean {
  return place.file === other.file && place.line === other.line && place.column === other.column;
}

/** A lenient mock would let a call through that a dropped `not.toHaveBeenCalled()` forbade. */
function locate(type: NamedType, files: readonly PlannedFile[]): Pick<Offer, "name" | "path" | "target"> | undefined {
  for (const { path, mocks } of files) {
    const mock = mocks.find(
      ({ target, template, templateData, runner }) =>
        isTarget(type, target) && template.value === "expect" && !templateData.lenient && runner !== "none",
    );
    if (mock) return { name: mock.mockName, path, target: mock.target };
  }
  return undefined;
}

function list(type: NamedType, editor: ConfigEditor): void {
  const config: Config = editor.config();
  const own = isExplicitPath(type.package) ? keyText({ kind: "file", path: type.package }, config.dir) : type.package;
  const entry = entryFor(own, config.dir, config);
  const key = entry?.key ?? own;
  if (entry?.interfaces.some(({ name }) => name === type.name)) return;
  // The root's `all` would take every type of the package.
  if (!entry && config.settings.all?.value) editor.set(["packages", key, "config", "all"], false);
  if (!entry && templateOf(config.settings) !== "expect") editor.set(["packages", key, "config", "template"], "expect");
  if (editor.get(["packages", key, "interfaces"]) === undefined)
    editor.set(["packages", key, "interfaces"], [type.name]);
  else listName(editor, key, type.name);
}
