import type { Placed } from "../model/planned.js";
import { Failure } from "../shared/failure.js";
import { memoized } from "../shared/memo.js";
import type { Reader } from "../shared/reader.js";
import { parse } from "../shared/syntax-tree.js";

/** The boilerplate as code. Plain text becomes a comment, whether it is the whole file or follows a comment. */
export function readBoilerplate(setting: Placed<string> | undefined, reader: Reader): string {
  if (!setting) return "";
  const text = reader.textToCopy(setting.value)?.trimEnd();
  if (text === undefined) {
    const message = `The boilerplate file ${setting.value} does not exist`;
    throw new Failure(setting.place, message, "Correct `boilerplate-file`. Its path is relative to the config.");
  }
  return asCode(text);
}

const asCode = memoized((text: string): string => {
  const preamble = preambleOf(text);
  const rest = text.slice(preamble.length);
  if (rest === "" || (preamble !== "" && isCode(rest))) return text;
  return preamble + rest.replace(/^.*/gm, (line) => `// ${line}`.trimEnd());
});

/** The longest start of the text that holds only comments, directives such as `"use client"`, and imports. */
function preambleOf(text: string): string {
  const ends = Array.from(text.matchAll(/(?:\n|;|\*\/|$)\s*/g), ({ 0: ending, index }) => index + ending.length);
  const end = ends.findLast((each) => {
    const program = parse(text.slice(0, each), false);
    return (
      program?.interpreter === null &&
      program.directives.every(({ value }) => value.value.startsWith("use ")) &&
      program.body.every(({ type }) => type === "ImportDeclaration")
    );
  });
  const preamble = text.slice(0, end ?? 0);
  return preamble.trim() === "" ? "" : preamble;
}

function isCode(text: string): boolean {
  // Code with a slip in it stays code, so that the compiler points at the slip.
  if (/^.*[;{](?:\n[\s\S]*[;}])?$/.test(text)) return true;
  const [first] = (parse(text, false) ?? parse(text, true))?.body ?? [];
  if (first?.type !== "ExpressionStatement") return first !== undefined && first.type !== "LabeledStatement";
  // Some plain text parses too: `Proprietary`, `Copyright: Acme`, `Acme (2024)`.
  const { expression } = first;
  if (expression.type === "CallExpression") return text[expression.callee.end as number] !== " ";
  return ["AssignmentExpression", "AwaitExpression", "OptionalCallExpression"].includes(expression.type);
}
