import { isAbsolute, join } from "node:path";
import type { Placed } from "../model/planned.js";
import { STYLES } from "../model/styles.js";
import type { FileModel } from "../model/template-model.js";
import { Failure } from "../shared/failure.js";
import { memo } from "../shared/memo.js";
import type { Reader } from "../shared/reader.js";
import { BUILT_IN_FOLDER, type BuiltIns } from "./built-in.js";
import { allowMissingKeys, instantiate, type Template } from "./handlebars/instantiate.js";
import type { OutputFile } from "./helpers/helper.js";
import { setOutput } from "./helpers/index.js";

/** The templates of one run, each loaded once. */
export class Templates {
  readonly #loaded = new Map<string, Promise<Template>>();
  readonly #partials: Record<string, Template> = {};

  constructor(
    private readonly builtIns: BuiltIns,
    private readonly reader: Reader,
    private readonly configDir: string,
  ) {
    for (const [name, code] of Object.entries(builtIns.partials)) {
      this.#partials[name] = instantiate(code, join(BUILT_IN_FOLDER, "partials", `${name}.hbs`));
    }
  }

  async run(setting: Placed<string>, model: FileModel, output: OutputFile): Promise<string> {
    const template = await memo(this.#loaded, setting.value, () => this.#load(setting));
    for (const { templateData } of [model, ...model.mocks]) allowMissingKeys(templateData);
    setOutput(model, output);
    try {
      return template(model, { partials: this.#partials });
    } catch (cause) {
      // A user cannot edit a built-in template, so its error points at the config.
      const isForConfig = cause instanceof Failure && STYLES.has(setting.value);
      throw isForConfig ? new Failure(setting.place, cause.message, cause.fix) : cause;
    }
  }

  async #load({ value, place }: Placed<string>): Promise<Template> {
    if (STYLES.has(value)) {
      return instantiate(this.builtIns.templates[value] as string, join(BUILT_IN_FOLDER, `${value}.hbs`));
    }
    const path = this.reader.resolve(value, this.configDir);
    const decoded = path === undefined ? undefined : this.reader.decoded(path);
    if (path === undefined || decoded === undefined) {
      const fix = isAbsolute(value)
        ? "Correct `template`. Its path is relative to the config."
        : `Install the package that has it, start a path with ./, or use one of: ${[...STYLES.keys()].sort().join(", ")}.`;
      throw new Failure(place, `The template ${value} was not found`, fix);
    }
    const { compileFile } = await import("./handlebars/compile.js");
    return instantiate(compileFile(decoded, path), path);
  }
}
