import { type Alias, isAlias, isMap, isNode, isScalar, isSeq, type Node, type Scalar, type YAMLMap } from "yaml";
import { unreadableText } from "../../shared/encoding.js";
import { Failure } from "../../shared/failure.js";
import { error, type Place, type Problem } from "../../shared/problems.js";
import { code } from "../../shared/quote.js";
import { didYouMean } from "../../shared/suggest.js";
import { MAX_ALIASED_VALUES, MAX_DEPTH } from "./limits.js";
import type { SourceText } from "./source.js";
import { needsQuotes, unquotedBraces } from "./syntax-errors.js";

export interface Entry {
  /** The key's place. */
  place: Place;
  value: Tree;
}

/** A YAML value with its place, its aliases and merge keys resolved. An `invalid` one has been reported already. */
export type Tree = {
  place: Place;
  /** How many values it holds, counting those that its aliases stand for. */
  size: number;
  /** How many levels of maps and lists it has. */
  height: number;
} & (
  | { kind: "map"; entries: Map<string, Entry> }
  | { kind: "list"; items: Tree[] }
  | { kind: "scalar"; value: unknown; text: string }
  | { kind: "empty" }
  | { kind: "invalid" }
);

/** A problem after which reading or editing the config cannot go on. */
export class ConfigError extends Failure {
  constructor({ place, message, fix }: Problem) {
    super(place, message, fix);
  }
}

export function tooDeep(place: Place): ConfigError {
  return new ConfigError(
    error(place, `The config is nested deeper than the limit of ${MAX_DEPTH} levels.`, "Flatten it."),
  );
}

function tooManyAliases(place: Place): ConfigError {
  const message = `The aliases up to here stand for more than the limit of ${MAX_ALIASED_VALUES.toLocaleString("en")} values.`;
  return new ConfigError(
    error(place, message, "Use fewer aliases inside anchors, or put shared settings at the root."),
  );
}

export function toPlain(tree: Tree): unknown {
  if (tree.kind === "list") return tree.items.map(toPlain);
  if (tree.kind === "map")
    return Object.fromEntries([...tree.entries].map(([key, { value }]) => [key, toPlain(value)]));
  return tree.kind === "scalar" ? tree.value : null;
}

/** Aliases share their anchor's tree, so the work is linear in the text however much they stand for. */
export class TreeBuilder {
  /** An anchor has no tree while it is being built. */
  private readonly anchors = new Map<string, Tree | undefined>();
  private aliased = 0;

  constructor(
    private readonly source: SourceText,
    /** Some bytes of the file could not be decoded. That is an error only where they are in a key or a value. */
    private readonly isLossy: boolean,
    private readonly problems: Problem[],
  ) {}

  build(node: unknown, fallback: Place, depth: number): Tree {
    if (!isNode(node)) return { kind: "empty", place: fallback, size: 1, height: 0 };
    const place = node.range ? this.source.placeAt(node.range[0]) : fallback;
    if (node.anchor) this.anchors.set(node.anchor, undefined);
    const tree = this.convert(node, place, depth);
    if (depth - 1 + tree.height > MAX_DEPTH) throw tooDeep(place);
    if (node.anchor) this.anchors.set(node.anchor, tree);
    return tree;
  }

  private convert(node: Node, place: Place, depth: number): Tree {
    if (isAlias(node)) return this.alias(node, place);
    if (isScalar(node)) return this.scalar(node, place);
    if (isMap(node)) return this.map(node, place, depth);
    const items = isSeq(node) ? node.items.map((item) => this.build(item, place, depth + 1)) : [];
    return { kind: "list", items, place, ...measure(items) };
  }

  private alias({ source: name }: Alias, place: Place): Tree {
    const tree = this.anchors.get(name);
    if (!tree) return this.reportInvalid(this.unresolved(name, place));
    this.aliased += tree.size;
    if (this.aliased <= MAX_ALIASED_VALUES) return tree;
    throw tooManyAliases(place);
  }

  private unresolved(name: string, place: Place): Problem {
    const alias = code(`*${name}`);
    if (this.anchors.has(name)) return error(place, `The alias ${alias} is inside its own anchor.`, "Remove it.");
    if (/^[*./]/.test(name)) return needsQuotes(place, `*${name.replace(/:$/, "")}`);
    const fix = didYouMean(name, this.anchors.keys()) ?? `Define ${code(`&${name}`)} above, or put the text in quotes.`;
    return error(place, `The alias ${alias} has no anchor before it.`, fix);
  }

  private scalar(node: Scalar, place: Place): Tree {
    if (node.value === null) return { kind: "empty", place, size: 1, height: 0 };
    const text = typeof node.value === "string" ? node.value : (node.source ?? "");
    if (this.isLossy && text.includes("\uFFFD")) {
      const offset = this.source.text.indexOf("\uFFFD", node.range?.[0]);
      return this.reportInvalid(unreadableText(text, offset < 0 ? place : this.source.placeAt(offset)).problem);
    }
    if (node.type === "PLAIN" && /^[“‘„].*[”’“]$/.test(text)) {
      return this.reportInvalid(
        error(place, "These are curly quotes, which YAML reads as text.", 'Use straight quotes: ".'),
      );
    }
    const value = typeof node.value === "object" ? text : node.value;
    return { kind: "scalar", value, text, place, size: 1 + Math.floor(text.length / 100), height: 0 };
  }

  private map(node: YAMLMap, place: Place, depth: number): Tree {
    if (node.flow && this.source.text.startsWith("{{", node.range?.[0]))
      return this.reportInvalid(unquotedBraces(place));
    const entries = new Map<string, Entry>();
    const merged: Tree[] = [];
    for (const pair of node.items) {
      const key = this.build(pair.key, place, depth + 1);
      const value = this.build(pair.value, key.place, depth + 1);
      const name = this.nameOf(key, pair.key);
      if (name === "<<") merged.push(...(value.kind === "list" ? value.items : [value]));
      else if (name !== undefined) this.add(entries, name, { place: key.place, value });
    }
    for (const tree of merged) this.merge(entries, tree);
    return { kind: "map", entries, place, ...measure([...entries.values()].map((entry) => entry.value)) };
  }

  /** A key is its text, so an interface may be called `Null` or `True`. */
  private nameOf(key: Tree, node: unknown): string | undefined {
    if (key.kind === "scalar") return key.text;
    if (key.kind === "empty") return (isScalar(node) && node.source) || "";
    if (key.kind !== "invalid") this.problems.push(error(key.place, "A key must be text.", "Put it in quotes."));
    return undefined;
  }

  private add(entries: Map<string, Entry>, name: string, entry: Entry): void {
    const first = entries.get(name);
    if (!first) entries.set(name, entry);
    else {
      const message = `The key ${code(name)} is repeated: line ${first.place.line} has it too.`;
      this.problems.push(error(entry.place, message, "Join the two, or remove one."));
    }
  }

  /** A map's own keys win over merged ones, and an earlier merge over a later. */
  private merge(entries: Map<string, Entry>, tree: Tree): void {
    if (tree.kind === "map") {
      for (const [name, entry] of tree.entries) if (!entries.has(name)) entries.set(name, entry);
    } else if (tree.kind === "scalar" || tree.kind === "list") {
      this.problems.push(error(tree.place, "`<<` merges maps, and this is not one.", "Write `<<: *anchor`."));
    }
  }

  private reportInvalid(problem: Problem): Tree {
    this.problems.push(problem);
    return { kind: "invalid", place: problem.place as Place, size: 1, height: 0 };
  }
}

function measure(children: Tree[]): { size: number; height: number } {
  return {
    size: children.reduce((sum, child) => sum + child.size, 1),
    height: 1 + children.reduce((highest, child) => Math.max(highest, child.height), 0),
  };
}
