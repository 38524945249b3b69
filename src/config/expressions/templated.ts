import { memoized } from "../../shared/memo.js";
import { code } from "../../shared/quote.js";
import { TemplatedValueError } from "./error.js";
import { type Bindings, Evaluator } from "./evaluate.js";
import { parse } from "./parse-blocks.js";
import type { Variable } from "./variables.js";

/** A parsed value. What a variable holds is text, and is never read as a template. */
export interface TemplatedValue {
  variables: ReadonlySet<Variable>;
  /** Throws a `TemplatedValueError`. */
  expand(bindings: Bindings): string;
}

/** This also bounds how deep the parser and the evaluator recurse. */
const MAX_LENGTH = 4096;

/** Each distinct value is parsed once. Throws a `TemplatedValueError`. */
export const templated = memoized((text: string): TemplatedValue => {
  if (text.length > MAX_LENGTH) throw new TemplatedValueError(`is longer than ${MAX_LENGTH} characters`, "Shorten it.");
  const { nodes, variables } = parse(text);
  if (nodes.some((node) => node.kind === "text" && /\p{Cc}/u.test(node.text))) {
    const fix =
      "Write it on one line, or trim the breaks with `{{-` and `-}}`. In double quotes `\\` starts an escape, so write a path with `/`.";
    throw new TemplatedValueError(`holds a line break or another control character: ${code(text)}`, fix);
  }
  return { variables, expand: (bindings) => new Evaluator(bindings).expand(nodes) };
});
