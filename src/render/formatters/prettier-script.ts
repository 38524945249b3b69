import { type Program, parse } from "../../shared/syntax-tree.js";

type Statement = Program["body"][number];
type Expression = Extract<Statement, { type: "ExpressionStatement" }>["expression"];

/**
 * Whether a config script only exports an object of literals. Any other script may read a file, a variable or the
 * clock, or export the name of another config, so its result cannot be cached.
 */
export function isPlainConfig(code: string): boolean {
  const constants = new Set<string>();

  function isObject(node: { type: string } | null | undefined): boolean {
    const value = node as Expression | undefined;
    if (value?.type === "TSAsExpression" || value?.type === "TSSatisfiesExpression") return isObject(value.expression);
    if (value?.type === "Identifier") return constants.has(value.name);
    if (value?.type !== "ObjectExpression") return false;
    return value.properties.every((each) => each.type === "ObjectProperty" && !each.computed && isData(each.value));
  }

  function isData(node: { type: string } | null): boolean {
    const value = node as Expression | null;
    if (value?.type === "ArrayExpression") return value.elements.every(isData);
    return (
      ["StringLiteral", "NumericLiteral", "BooleanLiteral", "NullLiteral"].includes(value?.type ?? "") ||
      isObject(value)
    );
  }

  function isPlain(statement: Statement): boolean {
    switch (statement.type) {
      case "ImportDeclaration": {
        const kinds = statement.specifiers.map((each) => each.type === "ImportSpecifier" && each.importKind);
        return statement.importKind === "type" || (kinds.length > 0 && kinds.every((kind) => kind === "type"));
      }
      case "VariableDeclaration":
        return statement.declarations.every(
          ({ id, init }) => id.type === "Identifier" && isObject(init) && constants.add(id.name),
        );
      case "ExportDefaultDeclaration":
        return isObject(statement.declaration);
      case "ExpressionStatement": {
        const { expression } = statement;
        if (expression.type !== "AssignmentExpression") return false;
        const { left, right } = expression;
        return code.slice(left.start as number, left.end as number) === "module.exports" && isObject(right);
      }
      default:
        return false;
    }
  }

  return parse(code, false)?.body.every(isPlain) ?? false;
}
