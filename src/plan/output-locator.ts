import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { labelOf, type Setting, type Settings } from "../config/config.js";
import { TemplatedValueError } from "../config/expressions/error.js";
import type { Outside } from "../config/expressions/functions.js";
import { templated } from "../config/expressions/templated.js";
import { MAX_SIZE } from "../config/expressions/values.js";
import { DEFAULTS, outputDefaults } from "../config/schema/defaults.js";
import { resolveFile } from "../config/schema/template-name.js";
import { STYLES } from "../model/styles.js";
import { nameOfOrigin, type Target } from "../model/targets.js";
import { Failure } from "../shared/failure.js";
import { memoized } from "../shared/memo.js";
import { isInNodeModules, relativePath, resolvePath, spelledAs } from "../shared/paths.js";
import { error, type Place } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import { isTypeName } from "../shared/reserved-words.js";
import { TYPESCRIPT_FILE } from "../shared/source-files.js";
import type { Planning } from "./planning.js";
import { homeOf, moduleNameOf, VARIABLE_VALUES, type VariableInputs } from "./variables.js";

export interface OutputLocation {
  mockName: string;
  /** Absolute. */
  path: string;
  templateSchema: string;
}

type TemplatedName = "dir" | "filename" | "mockname" | "template-schema";

/** A setting that fails for one mock tends to fail for all. */
const MAX_FAULTS_OF_A_SETTING = 5;

/** Expands the templated settings, and checks what they give. */
export class OutputLocator {
  private readonly outside: Outside;
  /** The errors reported so far for each setting. */
  private readonly faults = memoized((_setting: Setting<unknown>) => new Set<string>());

  private readonly moduleRoot = memoized((dir: string) =>
    this.planning.reader.kindOf(join(dir, "src")) === "folder" ? "src" : ".",
  );

  constructor(private readonly planning: Planning) {
    this.outside = outsideOf(planning);
  }

  /** The defaults that depend on the template and on the kind of key. */
  defaults(template: string, isModule: boolean): ReturnType<typeof outputDefaults> {
    return outputDefaults(template, isModule ? this.moduleRoot(this.planning.config.dir) : undefined);
  }

  /** `template` is resolved. `place` is where the config asks for the mock. */
  of(target: Target, settings: Settings, template: string, place: Place | undefined): OutputLocation | undefined {
    const { origin } = target;
    const configDir = this.planning.config.dir;
    const module = origin.kind === "file" ? undefined : nameOfOrigin(origin);
    const written = settings.template?.value ?? template;
    const subject = {
      name: template === "module" ? moduleNameOf(target, this.planning.reader) : target.name,
      file: homeOf(target, configDir),
      module,
      configDir,
      template: written,
      mockName: "",
    };
    const defaults = {
      ...this.defaults(template, module !== undefined),
      "template-schema": DEFAULTS["template-schema"],
    };
    const reject = (name: TemplatedName, message: string, fix?: string): undefined => {
      const setting = settings[name];
      const known = setting && this.faults(setting);
      if (known && (known.has(message) || known.size === MAX_FAULTS_OF_A_SETTING)) return;
      known?.add(message);
      const text = `${labelOf(name, setting)} for ${code(target.name)} ${message}.`;
      this.planning.problems.push(error(setting?.place ?? place, text, fix));
    };
    const expand = (name: TemplatedName): string | undefined => {
      try {
        return this.expand(settings[name]?.value ?? defaults[name], subject);
      } catch (cause) {
        if (!(cause instanceof TemplatedValueError)) throw cause;
        return reject(name, cause.message, cause.fix);
      }
    };

    const mockName = expand("mockname");
    const isIdentifier = mockName !== undefined && isTypeName(mockName);
    if (mockName !== undefined && !isIdentifier) {
      const fix = "Use letters, digits, `_` and `$`, with no digit first, and no reserved word.";
      reject("mockname", `gives ${code(mockName)}, which is not an identifier`, fix);
    }
    subject.mockName = mockName ?? "";
    const [dir, filename] = [expand("dir"), expand("filename")];
    const schema = settings["template-schema"] ? expand("template-schema") : `${template}.schema.json`;
    if (dir === undefined || filename === undefined || schema === undefined) return undefined;
    const fault = filenameFault(filename, template);
    if (fault)
      return reject(
        "filename",
        `gives ${code(filename)}, which ${fault}`,
        'Write one such as `"{{kebabcase InterfaceName}}.mock.ts"`.',
      );
    if (/^~(\/|$)/.test(dir)) {
      const fix = "Write a path in the project, or `./~` for a folder of that name.";
      return reject("dir", "starts with `~`, which only a shell reads as the home folder", fix);
    }
    const path = join(spelledAs(configDir, resolve(settings.dir?.base ?? configDir, dir)), filename);
    if (isInNodeModules(path, configDir)) {
      const fix =
        'An install would delete it. Give this package a `dir` in the project, such as `"mocks/{{SrcPackagePath}}"`.';
      return reject("dir", `leads inside node_modules, to ${relativePath(configDir, path)}`, fix);
    }
    if (/\p{Cc}/u.test(path))
      return reject("dir", `gives ${code(path)}, which holds a control character`, "Remove it.");
    const own = settings["template-schema"];
    const isDefault = !own || schema === `${written}.schema.json`;
    const templateSchema = isDefault ? `${template}.schema.json` : resolveFile(schema, own.base);
    return isIdentifier ? { mockName, path, templateSchema } : undefined;
  }

  expand(text: string, subject: VariableInputs): string {
    return templated(text).expand({ variable: (name) => VARIABLE_VALUES[name](subject), outside: this.outside });
  }
}

function filenameFault(filename: string, template: string): string | undefined {
  if (/(^|\/)\.{0,2}$/.test(filename)) return "is not a file's name";
  const style = STYLES.get(template);
  if (!style) return undefined;
  if (!TYPESCRIPT_FILE.test(filename)) return "does not end in .ts, .mts, .cts or .tsx";
  return style.isMock && /\.d\.[cm]?ts$/.test(filename) ? "is a declaration file, and a mock is code" : undefined;
}

/** The environment and the files, as templated settings read them. */
function outsideOf({ config, reader }: Planning): Outside {
  const readFile = (written: string): string => {
    const path = resolvePath(config.dir, written);
    // A device or a pipe may never end.
    const stats = reader.kindOf(path) && statSync(path);
    if (!stats?.isFile())
      throw new Failure(undefined, "There is no such file.", `Give a path relative to ${config.dir}.`);
    if (stats.size > MAX_SIZE) {
      throw new Failure(undefined, `The file has more than ${MAX_SIZE.toLocaleString("en")} bytes.`, "Shorten it.");
    }
    return reader.text(path) ?? "";
  };
  return { getenv: (name) => reader.variable(name), readFile: memoized(readFile) };
}
