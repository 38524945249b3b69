import type { GeneratedFile } from "../generation.js";
import { writeHeader } from "../header.js";
import type { Inputs } from "../inputs.js";
import type { FileModel, MockModel } from "../model.js";
import type { PlannedMock } from "../plan/planned.js";
import { hasErrors, type Problem } from "../problems.js";
import type { DescribedFile } from "../source/described.js";
import { assemble } from "./assemble.js";
import { readBoilerplate } from "./boilerplate.js";
import { loadBuiltIns } from "./built-in.js";
import { Failure } from "./failure.js";
import { Files } from "./files.js";
import { Schemas } from "./schemas.js";
import { Scope } from "./scope.js";
import { Templates } from "./templates.js";

export interface Rendering {
  files: GeneratedFile[];
  problems: Problem[];
  inputs: Inputs;
}

/** Turns models into the text of their files. It writes nothing. */
export async function render(described: DescribedFile[], config: { path?: string; dir: string }): Promise<Rendering> {
  const files = new Files();
  const variables = new Set<string>();
  const templates = new Templates(await loadBuiltIns(), files, config.dir);
  const schemas = new Schemas(templates, files, config.dir);
  const problems: Problem[] = [];

  /** One step's failure must not hide another's. */
  async function attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (cause) {
      if (!(cause instanceof Failure)) throw cause;
      problems.push(cause.problem);
      return undefined;
    }
  }

  const generated: GeneratedFile[] = [];
  for (const file of described) {
    const { path, boilerplateFile } = file.plan;
    const scope = new Scope(file);
    const output = { path, configDir: config.dir, scope, variables };
    const bodies: string[] = [];
    const mocks: DescribedFile["mocks"] = [];
    for (const { plan, models } of file.mocks) {
      const checked = await attempt(() => schemas.check(plan));
      problems.push(...(checked?.problems ?? []));
      // A template may rely on its schema, so with bad data its own errors would only mislead.
      if (!checked || hasErrors(checked.problems)) continue;
      mocks.push({ plan, models: models.map((model) => ({ ...model, templateData: checked.templateData })) });
    }
    for (const { plan, model } of groupsOf(mocks)) {
      const template = { value: plan.template.value, place: plan.template.place ?? plan.place };
      bodies.push((await attempt(() => templates.run(template, model, output))) ?? "");
    }
    const text = assemble({
      header: writeHeader(path, file.plan.mocks.map(sourceOf), config.path),
      boilerplate: (await attempt(() => readBoilerplate(boilerplateFile, files))) ?? "",
      bodies,
      scope,
      helperTypes: file.helperTypes,
    });
    generated.push(withText(file, text));
  }

  if (described.some(({ plan }) => plan.formatter.value !== "none")) {
    const { formatFiles } = await import("./formatters/index.js");
    problems.push(...(await formatFiles(generated, described, files, config.dir)));
  }

  return {
    files: generated,
    problems: [...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()],
    inputs: { files: [...files.touched], trees: [], variables: [...variables] },
  };
}

/** The file's mocks by template and runner, each group with the plan of its first. */
function groupsOf(mocks: DescribedFile["mocks"]): Iterable<{ plan: PlannedMock; model: FileModel }> {
  const groups = new Map<string, { plan: PlannedMock; model: FileModel }>();
  for (const { plan, models } of mocks) {
    const { runner } = plan;
    const templateData = models[0]?.templateData ?? {};
    const key = `${runner} ${plan.template.value}`;
    const library = runner === "none" ? "mocker-ts" : `mocker-ts/${runner}`;
    const group = groups.get(key) ?? { plan, model: { mocks: [], runner, library, templateData } };
    group.model.mocks.push(...models);
    groups.set(key, group);
  }
  return groups.values();
}

function sourceOf({ target: { origin } }: PlannedMock): string {
  if (origin.kind === "global") return "globalThis";
  return origin.kind === "file" ? origin.path : origin.specifier;
}

function withText({ plan, mocks }: DescribedFile, text: string): GeneratedFile {
  const place = plan.mocks[0]?.place;
  return {
    path: plan.path,
    text,
    mocks: mocks.flatMap(({ models }) =>
      models.map((model) => ({ name: model.mockName, lostTypeParameters: lostTypeParameters(model) })),
    ),
    forceWrite: plan.forceWrite,
    ...(place && { place }),
  };
}

function lostTypeParameters({ call, construct, methods }: MockModel): string[] {
  return [{ ...call, name: "()" }, { ...construct, name: "new()" }, ...methods]
    .filter(({ signatures }) => signatures?.some((signature) => signature.lostTypeParameters))
    .map(({ name }) => name);
}
