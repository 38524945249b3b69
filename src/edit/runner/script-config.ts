// Adds to a runner's config that is a script, in the layout of what is there.

import { isBuiltin } from "node:module";
import type { Node, ObjectExpression, ObjectProperty } from "@babel/types";
import { braceSpaceIn } from "../../shared/brace-space.js";
import { type Program, parse } from "../../shared/syntax-tree.js";

interface Insertion {
  offset: number;
  text: string;
}

/** Functions that hand on the config which they are given, as `defineConfig` does. The last argument of a merge prevails. */
const WRAPPERS = /^(define\w*|getViteConfig|mergeConfig|createJestConfig)$/;

/** The comma and the comments that follow an item on its line, and stay with it. */
const REST_OF_LINE = /^(?:[ \t]*(?:,|\/\*[\s\S]*?\*\/|\/\/.*))*/;

export class ScriptConfig {
  /** The object that the file exports. Absent where that cannot be told without running it. */
  readonly object: ObjectExpression | undefined;
  private readonly statements: Program["body"];
  private readonly insertions: Insertion[] = [];
  private readonly newline: string;
  /** The text without the lines that are comments. */
  private readonly code: string;

  constructor(private readonly text: string) {
    this.statements = parse(text, false)?.body ?? [];
    this.newline = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
    this.code = text.replace(/^[ \t]*(\/\/|\/?\*).*/gm, "");
    this.object = objectOf(exportOf(this.statements), this.statements);
  }

  /** The last of that name, which is the one that counts. */
  property(name: string): ObjectProperty | undefined {
    return this.object?.properties.findLast(
      (each): each is ObjectProperty =>
        each.type === "ObjectProperty" && this.textOf(each.key).replace(/["']/g, "") === name,
    );
  }

  /** What is spread into the object after `property`, or anywhere in it. */
  spreads(property?: Node): string[] {
    const later = this.object?.properties.filter((each) => !property || startOf(each) > startOf(property)) ?? [];
    return later.flatMap((each) => (each.type === "SpreadElement" ? this.textOf(each.argument) : []));
  }

  imports(specifier: string): boolean {
    return this.code.includes(specifier);
  }

  /** Whether the file may already use the name. */
  declares(name: string): boolean {
    return new RegExp(`(?<![\\w$./'"-])${name}(?![\\w$/'"-])`).test(this.code);
  }

  textOf(node: Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  /** A string literal, in the quotes that the file's code has most of. */
  quoted(value: string): string {
    const { code } = this;
    const isSingle = code.split("'").length > code.split('"').length && !/['"\\]/.test(value);
    return isSingle ? `'${value}'` : JSON.stringify(value);
  }

  addProperty(name: string, value: string): void {
    const object = this.object as ObjectExpression;
    const isQuoted = object.properties.length > 0 && object.properties.every((each) => /^["']/.test(this.textOf(each)));
    const text = `${isQuoted ? this.quoted(name) : name}: ${value}`;
    if (object.properties.length > 0) this.append(object, object.properties, text);
    else this.insert(startOf(object) + 1, ` ${text} `);
  }

  /** For a list that may hold lists, as Vite's `plugins` may. */
  addToList({ key, value, shorthand }: ObjectProperty, item: string): void {
    if (value.type === "ArrayExpression") {
      this.append(
        value,
        value.elements.filter((each) => each !== null),
        item,
      );
    } else {
      this.insert(startOf(value), shorthand ? `${this.textOf(key)}: [` : "[");
      this.insert(endOf(value), `, ${item}]`);
    }
  }

  /** Where a linter that sorts imports would have it. */
  addImport(name: string, specifier: string): void {
    const imports = this.statements.filter((each) => each.type === "ImportDeclaration");
    const isModule = this.statements.some(({ type }) => /^(Import|Export)/.test(type));
    const [first] = this.statements as [Node];
    const source = this.quoted(specifier);
    const space = braceSpaceIn(this.code);
    const names = `{${space}${name}${space}}`;
    const statement = isModule ? `import ${names} from ${source}` : `const ${names} = require(${source})`;
    const line = statement + (this.statements.some((each) => this.textOf(each).endsWith(";")) ? ";" : "");

    const isLocal = (path: string): boolean => /^([.#~]|@\/)/.test(path);
    const sources = imports.map((each) => each.source.value);
    const index = sources.findIndex((path) => isLocal(path) || (!isBuiltin(path) && path > specifier));
    const [previous, next] = index === -1 ? [imports.at(-1)] : [imports[index - 1], imports[index]];
    if (previous && (!next || isLocal(next.source.value)))
      this.insert(this.past(endOf(previous), REST_OF_LINE), this.newline + line);
    else this.insert(this.lineStart(next ?? first), line + this.newline);
  }

  /** Absent if the edited text does not parse, so an odd layout can never break the user's config. */
  result(): string | undefined {
    const edited = this.insertions
      .toReversed()
      .sort((a, b) => b.offset - a.offset)
      .reduce((whole, { offset, text }) => whole.slice(0, offset) + text + whole.slice(offset), this.text);
    return parse(edited, false) && edited;
  }

  private append(list: Node, items: readonly Node[], item: string): void {
    const last = items.at(-1);
    if (!last) {
      this.insert(startOf(list) + 1, item);
      return;
    }
    const end = this.past(endOf(last), /^(\s*\))*/);
    const indentation = /[\r\n]([ \t]*)\(*$/.exec(this.text.slice(startOf(list), startOf(last)))?.[1];
    if (indentation === undefined) {
      this.insert(end, `, ${item}`);
      return;
    }
    const hasComma = list.extra?.trailingComma !== undefined;
    if (!hasComma) this.insert(end, ",");
    this.insert(this.past(end, REST_OF_LINE), `${this.newline}${indentation}${item}${hasComma ? "," : ""}`);
  }

  private insert(offset: number, text: string): void {
    this.insertions.push({ offset, text });
  }

  /** Before a comment that is about the line below it, such as a directive for a linter or a JSDoc type. */
  private lineStart(node: Node): number {
    const before = this.text.slice(0, startOf(node));
    return before.replace(/(?<![^\r\n]).*(next-line|@ts-(?:expect|ignore)|-ignore|@type\b.*\*\/).*\r?\n$/, "").length;
  }

  private past(offset: number, pattern: RegExp): number {
    return offset + (pattern.exec(this.text.slice(offset))?.[0].length ?? 0);
  }
}

function exportOf(statements: Program["body"]): Node | undefined {
  return statements
    .map((statement): Node | undefined => {
      if (statement.type === "ExportDefaultDeclaration") return statement.declaration;
      if (statement.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
        return undefined;
      const { left, right } = statement.expression;
      const isExport =
        left.type === "MemberExpression" && nameOf(left.object) === "module" && nameOf(left.property) === "exports";
      return isExport ? right : undefined;
    })
    .findLast((node) => node !== undefined);
}

/** `scope` holds the statements whose variables `node` may name. */
function objectOf(node: Node | null | undefined, scope: readonly Node[]): ObjectExpression | undefined {
  switch (node?.type) {
    case "ObjectExpression":
      return node;
    case "TSAsExpression":
    case "TSSatisfiesExpression":
      return objectOf(node.expression, scope);
    case "CallExpression":
      return WRAPPERS.test(nameOf(node.callee) ?? "") ? objectOf(node.arguments.at(-1), scope) : undefined;
    case "Identifier": {
      const declarations = scope.flatMap((each) => (each.type === "VariableDeclaration" ? each.declarations : []));
      const declaration = declarations.findLast(({ id }) => nameOf(id) === node.name);
      return objectOf(
        declaration?.init,
        scope.filter((each) => endOf(each) < startOf(declaration ?? node)),
      );
    }
    case "ArrowFunctionExpression":
    case "FunctionExpression":
    case "FunctionDeclaration":
      return objectOf(node.body, scope);
    case "BlockStatement": {
      const last = node.body.at(-1);
      // An earlier statement that holds others, such as an `if`, may return another config.
      const isStraight = node.body.every(({ type }) => /^(Variable|Function|Expression|Return)/.test(type));
      return isStraight && last?.type === "ReturnStatement"
        ? objectOf(last.argument, [...scope, ...node.body])
        : undefined;
    }
    default:
      return undefined;
  }
}

function nameOf(node: Node): string | undefined {
  return node.type === "Identifier" ? node.name : undefined;
}

const startOf = ({ start }: Node): number => start as number;
const endOf = ({ end }: Node): number => end as number;
