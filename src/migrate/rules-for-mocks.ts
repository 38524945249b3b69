// The constructors of mocks, and their types.

import { type Construction, defaultUnstubbed, readConstruction } from "./construction.js";
import type { Rewriting, Rule } from "./rewriting.js";
import type { Bracketed, Span } from "./uses/library-uses.js";
import type { Unstubbed } from "./uses/proxy-libraries.js";

/** The values of `unstubbed` that need no option, with what follows `mockOf` for each. */
const SHORTHANDS: { [U in Unstubbed]?: string } = {
  undefined: "",
  deep: ".deep",
  chained: ".chained",
  recursive: ".recursive",
};

/** `mock<Repo>()` becomes `mockOf<Repo>()`, `mockDeep` becomes `mockOf.deep`, and so on. */
export const rewriteConstructor: Rule = (use, rewriting) => {
  const { edits } = rewriting;
  const isFunction = use.name.endsWith("Fn");
  const nameFor = (unstubbed: Unstubbed): string =>
    isFunction
      ? rewriting.library(use, "mockFunction")
      : rewriting.library(use, "mockOf") + (SHORTHANDS[unstubbed] ?? "");
  if (use.isQueried || use.passedTo === "useMocker") {
    const unstubbed = defaultUnstubbed(use);
    const options = optionsText(unstubbed, undefined, rewriting);
    // Nest passes the token, which is no initial value.
    edits.replace(
      use,
      use.isQueried ? nameFor(unstubbed) : `() => ${nameFor(unstubbed)}(${options && `{}, ${options}`})`,
    );
    return;
  }
  const made = readConstruction(use, rewriting.file.text);
  if ("reason" in made) return made;
  const [first, second] = use.typeArguments?.items ?? [];
  if (second && isFunction) return { reason: "its type arguments are a function's parts" };
  if (first && second) edits.replace({ start: first.end, end: (use.typeArguments as Span).end - 1 }, "");

  edits.replace(use, nameFor(made.unstubbed));
  const options = optionsText(made.unstubbed, made.fallback && edits.take(made.fallback), rewriting);
  if (options || made.hasOptions) rewriteArguments(use.call as Bracketed, made, options, rewriting);
};

/** `MockProxy<Repo>` becomes `MockOf<Repo>`. */
export const rewriteMockType: Rule = (use, rewriting) => {
  const { edits } = rewriting;
  const { typeArguments } = use;
  const [written] = typeArguments?.items ?? [];
  if (!typeArguments || !written) return { reason: `\`${use.name}\` has no type argument here` };
  const unstubbed = defaultUnstubbed(use);
  edits.replace(use, rewriting.library(use, "MockOf", true));
  const second = unstubbed === "undefined" ? "" : rewriting.quoted(`, "${unstubbed}"`);
  // `ReturnType<typeof mock<T>>` ends in a bracket too many.
  const closing = rewriting.textOf({ start: written.end, end: typeArguments.end }).replace(/>\s*>$/, ">");
  edits.replace({ start: written.end, end: typeArguments.end }, second + closing);
};

function optionsText(unstubbed: Unstubbed, fallback: string | undefined, rewriting: Rewriting): string {
  const options = [
    ...(unstubbed in SHORTHANDS ? [] : [rewriting.quoted(`unstubbed: "${unstubbed}"`)]),
    ...(fallback ? [`fallback: ${fallback}`] : []),
  ];
  return options.length > 0 ? `{ ${options.join(", ")} }` : "";
}

function rewriteArguments(call: Bracketed, { initial }: Construction, options: string, { edits }: Rewriting): void {
  const isEmpty = !initial || /^(undefined|\{\s*\})$/.test(edits.original.slice(initial.start, initial.end));
  if (isEmpty) edits.replace(call, options ? `({}, ${options})` : "()");
  else if (initial !== call.items[0]) edits.replace(call, `(${edits.take(initial)}${options && `, ${options}`})`);
  else edits.replace({ start: initial.end, end: (call.items.at(-1) as Span).end }, options && `, ${options}`);
}
