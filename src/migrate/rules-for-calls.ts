// `calledWith`, the matchers, and what else a test calls beside a constructor.

import type { Rewriting, Rule } from "./rewriting.js";
import type { Argument, Bracketed, LibraryUse, Span } from "./uses/library-uses.js";
import { hasTrait } from "./uses/proxy-libraries.js";

/** Each takes exactly the values that the library's matcher does. `$1` is that matcher's argument. */
export const MATCHERS: Record<string, string> = {
  any: "arg.any()",
  anyString: 'arg.ofType("string")',
  anyBoolean: 'arg.ofType("boolean")',
  anyFunction: 'arg.ofType("function")',
  anySymbol: 'arg.ofType("symbol")',
  anyNumber: 'arg.where((value) => typeof value === "number" && !Number.isNaN(value))',
  anyObject: 'arg.where((value) => typeof value === "object" && value !== null)',
  anyArray: "arg.where(Array.isArray)",
  anyMap: "arg.instanceOf(Map)",
  anySet: "arg.instanceOf(Set)",
  isA: "arg.instanceOf($1)",
  notNull: "arg.where((value) => value !== null)",
  notUndefined: "arg.where((value) => value !== undefined)",
  notEmpty: 'arg.where((value: unknown) => value !== null && value !== undefined && value !== "")',
  arrayIncludes: "arg.where((value) => Array.isArray(value) && value.includes($1))",
  setHas: "arg.where((value) => value instanceof Set && value.has($1))",
  mapHas: "arg.where((value) => value instanceof Map && value.has($1))",
  objectContainsKey: 'arg.where((value) => typeof value === "object" && Object(value)[$1] !== undefined)',
  objectContainsValue: 'arg.where((value) => typeof value === "object" && Object.values(Object(value)).includes($1))',
};

export const rewriteMatcher: Rule = (use, rewriting) => {
  const { call } = use;
  if (!call) return { reason: `\`${use.name}\` is passed on as a value` };
  const template = MATCHERS[use.name] as string;
  const given = template.includes("$1") ? call.items[0] : undefined;
  if (template.includes("$1") && (!given || (template.includes("=>") && !given.isSimple))) {
    return { reason: "its argument has an effect, and would be evaluated at each call" };
  }
  const argument = given ? rewriting.edits.take(given) : "";
  const parameter = ["value", "actual", "received"].find((name) => !argument.includes(name)) ?? "_";
  const code = rewriting
    .quoted(template)
    .replace(/\bvalue\b/g, parameter)
    .replace(/^arg/, rewriting.library(use, "arg"))
    .replace("$1", () => argument);
  rewriting.edits.replace({ start: use.start, end: call.end }, code);
};

/** `matches(predicate)` and `new Matcher(predicate, description)` become `arg.where`. The type `Matcher<T>` becomes `T`. */
export const rewritePredicate: Rule = (use, rewriting) => {
  if (!use.call) return rewriteType(use, rewriting, ([type]) => type && (/^[\w.]+$/.test(type) ? type : `(${type})`));
  const name = `${rewriting.library(use, "arg")}.where`;
  rewriting.edits.replace({ start: use.newKeyword ?? use.start, end: use.end }, name);
};

export const rewriteMatcherCreator: Rule = (use, rewriting) =>
  rewriteType(use, rewriting, ([type, expected = type]) => type && `(expected?: ${expected}) => ${type}`);

export const rewriteMatcherFunction: Rule = (use, rewriting) =>
  rewriteType(use, rewriting, ([type]) => type && `(value: ${type}) => boolean`);

function rewriteType(
  use: LibraryUse,
  { edits }: Rewriting,
  write: (types: string[]) => string | undefined,
): ReturnType<Rule> {
  if (!use.typeArguments) return { reason: `mocker has no class or type like \`${use.name}\`` };
  const types = use.typeArguments.items.map((each) => edits.take(each));
  edits.replace({ start: use.start, end: use.typeArguments.end }, write(types) ?? "");
}

/** `repo.find.calledWith("1")` becomes `calledWith(repo.find, "1")`. */
export const rewriteCalledWith: Rule = (use, rewriting) => {
  const { edits } = rewriting;
  const { call, receiver } = use;
  if (!call || !receiver) return { reason: "`calledWith` is passed on as a value" };
  if (rewriting.file.isScript && !use.load) return { reason: "the file has no import to put mocker's beside" };
  const isByIdentity = !hasTrait(use, "comparesValues");
  if (isByIdentity && call.items.some(({ kind }) => kind === "spread")) {
    return { reason: "its arguments are spread, and the library compares each by identity" };
  }
  // Our `calledWith` compares objects by value and numbers by `===`. A library that compares values lets NaN take NaN.
  const needsSame = call.items.filter((each) =>
    isByIdentity ? each.kind === "object" : /^(Number\.)?NaN$/.test(rewriting.textOf(each)),
  );
  for (const each of needsSame) {
    edits.replace(each, `${rewriting.library(use, "arg")}.same(${edits.take(each)})`);
  }
  const between = rewriting.textOf({ start: receiver.end, end: use.end });
  const comments = /\/[/*]/.test(between) ? between.replace(/\??\.\s*calledWith$/, "") : "";
  // A directive is about the line of the arguments, so it must stay above them.
  const directive = /@ts-|-next-line|-ignore/.test(comments) ? comments : "";
  const [first] = call.items;
  const separator = first ? (first.start === call.start + 1 && !directive ? ", " : ",") : "";
  const spy = use.bareReceiver as Span;
  edits.replace(
    { start: receiver.start, end: spy.start },
    `${rewriting.library(use, "calledWith")}${variantOf(use, call)}(`,
  );
  edits.replace({ start: spy.end, end: call.start + 1 }, separator + directive);
  if (comments && !directive) putAfter(call, comments, rewriting);
};

function variantOf(use: LibraryUse, { items }: Bracketed<Argument>): string {
  if (hasTrait(use, "firstCaseWins")) return ".firstWins";
  return items.some(({ hasCollection }) => hasCollection) ? ".anyCollections" : "";
}

/** The comments keep the line break that ends them, unless the call has one after it. */
function putAfter({ end }: Bracketed, comments: string, { edits, file }: Rewriting): void {
  const endsLine = /^[ \t]*[\r\n]/.test(file.text.slice(end));
  edits.replace({ start: end - 1, end }, `)${endsLine ? comments.trimEnd() : comments}`);
}

/** `CalledWithMock<F>`, or in most versions `CalledWithMock<Result, Arguments>`, becomes `MockFunction<F>`. */
export const rewriteFunctionType: Rule = (use, rewriting) => {
  if (use.typeArguments?.items.length !== 2) return renameTo("MockFunction", true)(use, rewriting);
  const name = rewriting.library(use, "MockFunction", true);
  return rewriteType(use, rewriting, ([result, args]) => `${name}<(...args: ${args}) => ${result}>`);
};

/** For an export that mocker has under another name. */
export function renameTo(name: string, isType = false): Rule {
  return (use, rewriting) => {
    if (isType && use.typeArguments?.items.length !== 1)
      return { reason: `mocker has no such form of \`${use.name}\`` };
    rewriting.edits.replace(use, rewriting.library(use, name, isType));
  };
}

/** `mocked` and `mockedFn` only give a value a mock's type, as Vitest's own `vi.mocked` does. */
export const rewriteMocked: Rule = (use, { edits, file, imports }) => {
  edits.replace(use, `${file.identifiers.has("vi") ? "vi" : imports.fromModule("vitest", "vi")}.mocked`);
  return undefined;
};
