import { wordsIn } from "../../shared/source-files.js";
import { type Program, parse } from "../../shared/syntax-tree.js";

/** A node of the tree, with the fields that are read here. */
interface Node {
  type: string;
  name?: unknown;
  computed?: boolean;
  params?: Node[];
  parameters?: Node[];
  [field: string]: unknown;
}

/** Fields whose identifier is no reference: it is being declared, or it names a property, a label or an export. */
const OWN_NAMES = new Set(
  "id params parameters key property label qualifier parameterName imported exported meta".split(" "),
);

/** Nodes whose identifiers are the names of types, which a parameter does not hide. */
const TYPE_NAMES = new Set(["TSTypeReference", "TSExpressionWithTypeArguments"]);

/**
 * Those of `names` that the code does not refer to. Undefined if it does not parse. A wide client's mock has thousands of
 * lines, and a name's first mention nearly always shows that it is used, so only the lines that matter are parsed.
 */
export function unusedIn(names: readonly string[], code: string, hasJsx: boolean): string[] | undefined {
  const lines = code.split("\n");
  const unusedInExcerpt = (wanted: readonly string[], keepsEveryMention: boolean): string[] | undefined => {
    const pending = new Set(wanted);
    const mentions = (line: string): boolean => {
      const found = pending.size > 0 ? wordsIn(line).filter((word) => pending.has(word)) : [];
      if (!keepsEveryMention) for (const name of found) pending.delete(name);
      return found.length > 0;
    };
    const program = parse(
      lines.filter((line, index) => !standsAlone(line, lines[index - 1]) || mentions(line)).join("\n"),
      hasJsx,
    );
    return program && unusedAmong(wanted, program);
  };
  const doubtful = unusedInExcerpt(names, false);
  const unused = doubtful?.length ? unusedInExcerpt(doubtful, true) : doubtful;
  if (unused) return unused;
  const whole = parse(code, hasJsx);
  return whole && unusedAmong(names, whole);
}

/** Whether the line is one whole statement or member, so that the others mean the same without it. */
function standsAlone(line: string, previous = ";"): boolean {
  const count = (brackets: RegExp): number => line.match(brackets)?.length ?? 0;
  return /^\s*\w[^`/]*;$/.test(line) && /([;{]|\*\/)$/.test(previous) && count(/[([{]/g) === count(/[)\]}]/g);
}

/** Those of `names` that the code does not refer to. A key, a parameter, a string or a comment is no reference. */
export function unusedAmong(names: readonly string[], program: Program): string[] {
  const unused = new Set<unknown>(names);

  function visit(node: Node, hidden: readonly unknown[], isOwnName: boolean): void {
    if (unused.size === 0) return;
    const isName = node.type === "Identifier" || node.type === "JSXIdentifier";
    if (isName && !isOwnName && !hidden.includes(node.name)) unused.delete(node.name);
    const parameters = node.params ?? node.parameters;
    const outer = TYPE_NAMES.has(node.type) ? [] : hidden;
    const inner = parameters ? [...outer, ...parameters.map(nameOfParameter)] : outer;
    for (const field of Object.keys(node)) {
      const value = node[field];
      if (typeof value !== "object" || field === "loc") continue;
      // In `[key](@decorator parameter) {}`, neither the key nor the decorator can see the parameter.
      const hiddenHere = field === "decorators" ? [] : field === "key" ? outer : inner;
      for (const child of Array.isArray(value) ? value : [value]) {
        if (child?.type) visit(child, hiddenHere, holdsOwnName(node, field));
      }
    }
  }

  visit(program as unknown as Node, [], false);
  return names.filter((name) => unused.has(name));
}

function holdsOwnName({ type, computed }: Node, field: string): boolean {
  if (type === "TSQualifiedName") return field === "right";
  if (type === "JSXAttribute") return field === "name";
  return OWN_NAMES.has(field) && !(computed && (field === "key" || field === "property"));
}

/** `a` for `a`, `...a`, `a = 1` and `private a`. */
function nameOfParameter(node: Node): unknown {
  const inner = (node.argument ?? node.left ?? node.parameter) as Node | undefined;
  if (inner) return nameOfParameter(inner);
  return node.type === "Identifier" ? node.name : undefined;
}
