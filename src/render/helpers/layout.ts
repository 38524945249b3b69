import { asList, asText, type Helper } from "./helper.js";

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
};

export function literal(value: unknown): string {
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
