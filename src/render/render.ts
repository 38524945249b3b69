import { dirname } from "node:path";
import type { DescribedFile, TrialCode, TrialRenderer } from "../model/described.js";
import type { GeneratedFile } from "../model/generation.js";
import type { PlannedFile, PlannedMock } from "../model/planned.js";
import { STYLES } from "../model/styles.js";
import { nameOfOrigin } from "../model/targets.js";
import type { FileModel, MockModel } from "../model/template-model.js";
import { groupBy } from "../shared/collections.js";
import { assertReadable } from "../shared/encoding.js";
import { Failure } from "../shared/failure.js";
import { writeHeader } from "../shared/header.js";
import { once } from "../shared/memo.js";
import { distinct, hasErrors, type Problem } from "../shared/problems.js";
import type { Reader } from "../shared/reader.js";
import { isInstalled } from "../shared/source-files.js";
import { adviceOnWidth } from "./advice.js";
import { readBoilerplate } from "./boilerplate.js";
import { type BuiltIns, loadBuiltIns } from "./built-in.js";
import { assemble } from "./code/assemble.js";
import { directivesFor } from "./code/directives.js";
import { TopLevelNames } from "./code/top-level-names.js";
import { formatFiles } from "./formatters/index.js";
import { Schemas } from "./schemas.js";
import { Templates } from "./templates.js";

export interface Rendering {
  files: GeneratedFile[];
  problems: Problem[];
}

interface ConfigLocation {
  path?: string;
  dir: string;
}

/** Turns models into the text of their files. It writes nothing. */
export async function render(
  described: Iterable<DescribedFile> | AsyncIterable<DescribedFile>,
  config: ConfigLocation,
  reader: Reader,
): Promise<Rendering> {
  const renderer = new Renderer(config, reader, await loadBuiltIns());
  const { problems } = renderer;
  const generated: GeneratedFile[] = [];
  const plans: PlannedFile[] = [];
  for await (const file of described) {
    generated.push(withText(file, await renderer.textOf(file)));
    plans.push(file.plan);
  }

  problems.push(...(await formatFiles(generated, plans, reader, config.dir)));

  return {
    files: generated,
    // A broken template fails in the same way for each file.
    problems: distinct(problems),
  };
}

/** Renders a file for `source/` to compile in memory. Its problems are dropped, since `render` meets the same ones later. */
export function trialRenderer(config: ConfigLocation, reader: Reader): TrialRenderer {
  const renderer = once(async () => new Renderer(config, reader, await loadBuiltIns()));
  return async (file, more) => (await renderer()).trialOf(file, more);
}

/** What the files of one run share. */
class Renderer {
  readonly problems: Problem[] = [];
  readonly #templates: Templates;
  readonly #schemas: Schemas;

  constructor(
    private readonly config: ConfigLocation,
    private readonly reader: Reader,
    builtIns: BuiltIns,
  ) {
    this.#templates = new Templates(builtIns, this.reader, config.dir);
    this.#schemas = new Schemas(this.reader, config.dir);
  }

  async textOf(file: DescribedFile): Promise<string> {
    const { path, boilerplateFile, mocks } = file.plan;
    const scope = new TopLevelNames(file);
    const bodies = await this.#bodiesOf(file.mocks, file, scope);
    const text = assemble({
      path,
      header: writeHeader(
        path,
        mocks.map(({ target }) => nameOfOrigin(target.origin)),
        this.config.path,
      ),
      directives: directivesFor(file.plan, this.reader),
      boilerplate: (await this.#reporting(() => readBoilerplate(boilerplateFile, this.reader))) ?? "",
      bodies,
      scope,
      helperTypes: file.helperTypes,
      // Prettier reads `import { type A }` from 2.5 on.
      setsTypesApart: /^2\.[0-4]\./.test(this.reader.manifests.installed("prettier", dirname(path))?.version ?? ""),
    });
    if (text.includes("\uFFFD")) await this.#reporting(() => this.#checkSources(file.plan));
    return text;
  }

  /** The compiler gives U+FFFD for each byte of a source that it cannot read, as in a doc comment or a literal type. */
  #checkSources({ mocks }: PlannedFile): void {
    for (const path of new Set(mocks.map(({ target }) => target.place.file))) {
      // The user cannot mend an installed package.
      const decoded = isInstalled(path) ? undefined : this.reader.decoded(path);
      if (decoded) assertReadable(decoded, path);
    }
  }

  async trialOf(file: DescribedFile, more: string[]): Promise<TrialCode> {
    const scope = new TopLevelNames(file);
    const bodies: string[] = [];
    for (const mock of file.mocks) {
      const [body = ""] = STYLES.has(mock.plan.template.value) ? await this.#bodiesOf([mock], file, scope) : [];
      bodies.push(body.trim());
    }
    const parts = { header: "", directives: [], boilerplate: "", scope, helperTypes: file.helperTypes };
    return { code: assemble({ ...parts, path: file.plan.path, bodies: [...bodies, ...more] }), bodies };
  }

  /** What each template writes for these mocks. */
  async #bodiesOf(mocks: DescribedFile["mocks"], file: DescribedFile, scope: TopLevelNames): Promise<string[]> {
    const output = { path: file.plan.path, mocks: file.mocks, configDir: this.config.dir, scope, reader: this.reader };
    const bodies: string[] = [];
    for (const { plan, model } of groupsOf(await this.#withCheckedData(mocks))) {
      const template = { value: plan.template.value, place: plan.template.place ?? plan.place };
      bodies.push((await this.#reporting(() => this.#templates.run(template, model, output))) ?? "");
    }
    return bodies;
  }

  /** Leaves out a mock whose data is wrong: a template may rely on its schema, so its own errors would mislead. */
  async #withCheckedData(mocks: DescribedFile["mocks"]): Promise<DescribedFile["mocks"]> {
    const kept: DescribedFile["mocks"] = [];
    for (const { plan, models } of mocks) {
      const checked = await this.#reporting(() => this.#schemas.check(plan));
      this.problems.push(...(checked?.problems ?? []));
      if (!checked || hasErrors(checked.problems)) continue;
      kept.push({ plan, models: models.map((model) => ({ ...model, templateData: checked.templateData })) });
    }
    return kept;
  }

  /** Runs a step, and adds its failure to the problems, so that the other steps still report theirs. */
  async #reporting<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      this.problems.push(cause.problem);
      return undefined;
    }
  }
}

/** The file's mocks by template and runner, each group with the plan of its first. */
function groupsOf(mocks: DescribedFile["mocks"]): { plan: PlannedMock; model: FileModel }[] {
  const groups = groupBy(mocks, ({ plan }) => `${plan.runner} ${plan.template.value}`);
  return Array.from(groups.values(), (group) => {
    const [{ plan }] = group;
    const { runner } = plan;
    const models = group.flatMap((each) => each.models);
    const library = runner === "none" ? "mocker-ts" : `mocker-ts/${runner}`;
    return { plan, model: { mocks: models, runner, library, templateData: models[0]?.templateData ?? {} } };
  });
}

function withText(file: DescribedFile, text: string): GeneratedFile {
  const { plan, mocks } = file;
  const advice = adviceOnWidth(file, text);
  const place = plan.mocks[0]?.place;
  return {
    path: plan.path,
    text,
    mocks: mocks.flatMap(({ models }) =>
      models.map((model) => ({ name: model.mockName, lostTypeParameters: lostTypeParameters(model) })),
    ),
    forceWrite: plan.forceWrite,
    ...(place && { place }),
    ...(advice.length > 0 && { advice }),
  };
}

function lostTypeParameters({ call, construct, allMethods }: MockModel): string[] {
  return [{ ...call, name: "()" }, { ...construct, name: "new()" }, ...allMethods]
    .filter(({ signatures }) => signatures?.some((signature) => signature.lostTypeParameters))
    .map(({ name }) => name);
}
