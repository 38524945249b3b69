import type { MockModel, SignatureModel } from "../../model/template-model.js";
import { blankText } from "../code/blank.js";
import { firstFree } from "../code/top-level-names.js";
import { findUses } from "../code/uses.js";
import { asList, asModel, asText, type Call, type Helper } from "./helper.js";

/** The helpers that write code. */
export const LAYOUT_HELPERS: Record<string, Helper> = {
  literal: { usage: "{{literal value}}", takes: [1, 1], run: ({ args }) => literal(args[0]) },
  docComment: {
    usage: "{{docComment doc}}",
    takes: [1, 1],
    run: ({ args }) => docComment(asList(args[0]).map(asText)),
  },
  braces: {
    usage: "{{#braces}}...{{/braces}}",
    takes: [0, 0],
    run: ({ body }) => wrap("{", body(), "}") || "{}",
  },
  wrap: {
    usage: '{{#wrap "before" "after"}}...{{/wrap}}',
    takes: [2, 2],
    run: ({ args, body }) => wrap(asText(args[0]), body(), asText(args[1])),
  },
  generic: { usage: "{{#generic}}...{{/generic}}", takes: [0, 0], run: generic },
};

function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  const json = JSON.stringify(value) ?? "undefined";
  return json.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029");
}

/** The compiler obeys these anywhere in a comment, so their `@` becomes the entity that editors show as one. */
const DIRECTIVE = /@(?=internal|ts-(?:ignore|expect-error|nocheck))/g;

function docComment(doc: string[]): string {
  const text = doc.join("\n").trim();
  if (text === "") return "";
  const lines = text
    .replaceAll("*/", "*\\/")
    .replace(DIRECTIVE, "&#64;")
    .split(/\r\n|[\r\n\u2028\u2029]/);
  if (lines.length === 1) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

function wrap(before: string, body: string, after: string): string {
  return /\S/.test(body) ? before + body + after : "";
}

/** The context's type parameters, then the block. One that nothing uses gets the `_` that `noUnusedParameters` wants. */
function generic({ context, body, output }: Call): string {
  const owner = asModel<SignatureModel | MockModel>(
    context,
    "typeParameterList",
    "a mock or a signature as its context",
  );
  const code = body();
  if (owner.typeParameters.length === 0) return code;

  const names = new Map(owner.typeParameters.map(({ name }) => [name, { isTypeOnly: true }]));
  const bounds = owner.typeParameters.flatMap((each) => [each.constraint ?? "", each.default ?? ""]);
  const used = findUses([code, ...bounds].join(";"), names);
  const variance = "isInvariant" in owner && owner.isInvariant ? "in out " : "";
  let list = owner.typeParameterList;
  for (const name of names.keys()) {
    const isKept = used.has(name) || name.startsWith("_");
    if (isKept && !variance) continue;
    const written = isKept ? name : firstFree(`_${name}`, (each) => names.has(each) || output.scope.isTaken(each));
    list = withDeclaration(list, name, variance + written);
  }
  return list + code;
}

/** A bound may have the name too, but only inside brackets. */
function withDeclaration(list: string, name: string, declaration: string): string {
  const candidates = list.matchAll(new RegExp(`(?<=(?:^<|, )(?:const )?)${name.replaceAll("$", "\\$")}(?=[ ,>])`, "g"));
  const depthAt = (index: number): number => {
    const before = blankText(list.slice(0, index)).replaceAll("=>", "");
    return before.replace(/[^<([{]/g, "").length - before.replace(/[^>)\]}]/g, "").length;
  };
  const at = [...candidates].find(({ index }) => depthAt(index) === 1)?.index;
  return at === undefined ? list : list.slice(0, at) + declaration + list.slice(at + name.length);
}
