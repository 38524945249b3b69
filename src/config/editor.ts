import { isDeepStrictEqual } from "node:util";
import { isCollection, isMap, isScalar, isSeq, type Pair } from "yaml";
import { isPlainMap } from "../shared/collections.js";
import { assertReadable, type Decoded, decode, encode } from "../shared/encoding.js";
import { error, type Place, type Problem } from "../shared/problems.js";
import { code } from "../shared/quote.js";
import type { Config } from "./config.js";
import { type ConfigRequest, configFromText, loadConfig } from "./load.js";
import { type ParsedConfig, parseConfig } from "./yaml/parse.js";
import { readConfigFile } from "./yaml/read-file.js";
import * as splice from "./yaml/splice.js";
import { ConfigError, toPlain } from "./yaml/tree.js";

/** Keys of maps, and indexes of lists. */
export type KeyPath = readonly (string | number)[];

/**
 * A config file being changed in memory. After each change the text is parsed again, and must mean what it did with
 * that one difference. Otherwise, as where an anchor shares the part with another, a `ConfigError` is thrown.
 */
export class ConfigEditor {
  private text: string;

  private constructor(
    readonly path: string,
    private readonly original: Decoded,
    private parsed: ParsedConfig,
    private readonly request: ConfigRequest,
  ) {
    this.text = original.text;
  }

  /** Gives an editor only for a config that is free of errors in itself. */
  static open(request: ConfigRequest): { editor?: ConfigEditor; problems: Problem[] } {
    const { config, problems } = loadConfig(request);
    const decoded = config?.path && !config.isFaulty ? readConfigFile(config.path, problems) : undefined;
    const parsed = decoded && parseConfig(decoded, config?.path as string, problems);
    return { ...(parsed && { editor: new ConfigEditor(config?.path as string, decoded, parsed, request) }), problems };
  }

  /** For a config that is not on the disk yet. The text must be free of errors. */
  static fromText(text: string, path: string, request: ConfigRequest): ConfigEditor {
    const decoded = decode(Buffer.from(text));
    return new ConfigEditor(path, decoded, parseConfig(decoded, path, []) as ParsedConfig, request);
  }

  get isChanged(): boolean {
    return this.text !== this.original.text;
  }

  bytes(): Buffer {
    return encode(this.text, this.original);
  }

  /** The config as it now stands. */
  config(): Config {
    const { config, problems } = configFromText({ ...this.original, text: this.text }, this.path, this.request);
    const fault = problems.find((problem) => problem.severity === "error");
    if (fault) throw new ConfigError(this.inSavedFile(fault));
    return config as Config;
  }

  /** The problem with its place in the file as it is on disk, which lacks the lines that were changed. */
  inSavedFile(problem: Problem): Problem {
    const { place, ...unplaced } = problem;
    if (place?.file !== this.path) return problem;
    const [before, now] = [this.original.text.split("\n"), this.text.split("\n")];
    const line = [place.line, place.line + before.length - now.length].find(
      (each) => before[each - 1] === now[place.line - 1],
    );
    return line ? { ...problem, place: { ...place, line } } : unplaced;
  }

  get(path: KeyPath): unknown {
    return valueAt(toPlain(this.parsed.tree), path);
  }

  /** Makes the maps on the way. An index one past the end of a list appends. */
  set(path: KeyPath, value: unknown): void {
    this.change(path, withValue(this.get([]), path, value), this.textWith(path, value));
  }

  /** A map or list that this leaves empty is left as an empty value. */
  delete(path: KeyPath): void {
    const parent = this.nodeAt(path.slice(0, -1));
    const index = isCollection(parent) ? indexIn(parent, path.at(-1) as string | number) : -1;
    const text = index < 0 ? undefined : splice.remove(this.text, parent as splice.Collection, index);
    this.change(path, withValue(this.get([]), path, undefined), text);
  }

  private textWith(path: KeyPath, value: unknown): string | undefined {
    const [step, parentPath] = [path.at(-1), path.slice(0, -1)];
    if (step === undefined) return splice.start(this.text, value);
    const parent = this.nodeAt(parentPath);
    if (isSeq(parent))
      return step === parent.items.length ? splice.append(this.text, parent, undefined, value) : undefined;
    const isEmpty = isMap(parent) && parent.items.length === 0 && parentPath.length > 0;
    if (!isMap(parent) || isEmpty) {
      // An alias is replaced by a copy of its value, so the anchor's other uses do not change.
      return this.textWith(parentPath, withValue(this.get(parentPath), [step], value));
    }
    const pair = parent.items[indexIn(parent, step)];
    return pair
      ? splice.replace(this.text, parent, pair, value)
      : splice.append(this.text, parent, String(step), value);
  }

  private nodeAt(path: KeyPath): unknown {
    return path.reduce((node: unknown, step) => {
      const item = isCollection(node) ? node.items[indexIn(node, step)] : undefined;
      return isMap(node) ? (item as Pair | undefined)?.value : item;
    }, this.parsed.document.contents);
  }

  private change(path: KeyPath, expected: unknown, text: string | undefined): void {
    const problems: Problem[] = [];
    const parsed = text === undefined ? undefined : parseConfig({ ...this.original, text }, this.path, problems);
    if (!parsed || problems.length > 0 || !isDeepStrictEqual(pruned(toPlain(parsed.tree)), pruned(expected))) {
      const start: Place = { file: this.path, line: 1, column: 1 };
      const message = `${code(path.join(" > "))} cannot be changed without changing more of the config.`;
      const fix = "It may be shared through an anchor or a merge key. Edit the file yourself.";
      throw new ConfigError(error(start, message, problems[0]?.message ?? fix));
    }
    // Saving would replace each byte that could not be read, even in a comment.
    assertReadable(this.original, this.path);
    [this.text, this.parsed] = [text as string, parsed];
  }
}

function indexIn(collection: splice.Collection, step: string | number): number {
  if (isSeq(collection)) return typeof step === "number" ? step : -1;
  return collection.items.findIndex(({ key }) => isScalar(key) && (key.source ?? key.value) === step);
}

function valueAt(root: unknown, path: KeyPath): unknown {
  const child = (value: unknown, step: string | number): unknown =>
    typeof value === "object" && value && Object.hasOwn(value, step)
      ? (value as Record<string, unknown>)[step]
      : undefined;
  return path.reduce(child, root);
}

/** A copy with `value` at `path`, or with nothing there. */
function withValue(root: unknown, [step, ...rest]: KeyPath, value: unknown): unknown {
  if (step === undefined) return value;
  const child = withValue(valueAt(root, [step]), rest, value);
  if (Array.isArray(root) && typeof step === "number")
    return root.toSpliced(step, 1, ...(child === undefined ? [] : [child]));
  const entries = Object.entries({ ...(isPlainMap(root) ? root : {}), [step]: child });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
}

/** Turns `{}` and `[]` into `null`, since all three mean the same in a config. */
function pruned(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const entries = Object.entries(value).map(([key, each]) => [key, pruned(each)]);
  return entries.length === 0 ? null : Object.fromEntries(entries);
}
