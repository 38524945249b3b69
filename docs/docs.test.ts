import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import Slugger from "github-slugger";
import { marked, type Token, type Tokens } from "marked";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { configFromText } from "../src/config/load.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
/** Commands, output and diagrams. A block in any other language, or in none, is checked. */
const UNCHECKED_LANGUAGES = ["sh", "text"];

const read = (path: string) => readFileSync(join(ROOT, path), "utf8").replaceAll("\r\n", "\n");

/** Every token of a page in reading order, those inside lists and tables too. */
function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => {
    if (token.type !== "space") tokens.push(token);
  });
  return tokens;
}

function blocksOf(page: string) {
  return tokensOf(page).flatMap((token, index, tokens) => {
    if (token.type !== "code") return [];
    const { lang = "", text } = token as Tokens.Code;
    const source = /^\s*<!-- from: (\S+) -->\s*$/.exec(tokens[index - 1]?.raw ?? "")?.[1];
    return [{ lang, text, source, opening: text.split("\n")[0] }];
  });
}

function dedent(lines: string[]): string {
  const margin = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(margin)).join("\n");
}

/** The run of the file's lines that is the quotation, or else one that opens as it does, for the diff. */
function closestRun(file: string, quotation: string): string | undefined {
  const [lines, quoted] = [file.split("\n"), quotation.split("\n")];
  const runs = lines.flatMap((line, start) =>
    line.trim() === quoted[0].trim() ? [dedent(lines.slice(start, start + quoted.length))] : [],
  );
  return runs.find((run) => run === quotation) ?? runs[0];
}

function configProblems(text: string): string[] {
  const { problems } = configFromText({ text, encoding: "utf8" }, join(ROOT, ".mockery.yaml"), { cwd: ROOT, env: {} });
  return problems.map(({ message }) => message);
}

function anchorsOf(page: string): string[] {
  const slugger = new Slugger();
  const plain = (token: Token): string =>
    "tokens" in token && token.tokens ? token.tokens.map(plain).join("") : "text" in token ? token.text : "";
  return tokensOf(page).flatMap((token) => (token.type === "heading" ? [slugger.slug(plain(token))] : []));
}

function resolves(href: string, page: string): boolean {
  const [path, anchor] = href.split("#").map(decodeURIComponent);
  const target = path ? join(dirname(page), path) : page;
  if (target.startsWith("..") || !existsSync(join(ROOT, target))) return false;
  return anchor === undefined || (target.endsWith(".md") && anchorsOf(target).includes(anchor));
}

describe.each(globSync(["README.md", "docs/*.md"], { cwd: ROOT }).sort())("%s", (page) => {
  const samples = blocksOf(page).filter(({ lang, source }) => source || !UNCHECKED_LANGUAGES.includes(lang));

  test.each(samples)("the sample that opens with $opening", ({ lang, text, source }) => {
    if (!source) {
      expect(lang, "Only a config may stand alone. Put `<!-- from: path -->` above this block").toBe("yaml");
      expect(configProblems(text)).toEqual([]);
      return;
    }
    const file = read(source);
    expect(text, `It must be a run of lines from ${source}`).toBe(closestRun(file, text));
    if (lang === "yaml" && !source.endsWith(".mockery.yaml")) {
      expect(source).toMatch(/^e2e\//);
      expect(() => parseYaml(file)).not.toThrow();
    }
  });

  test("every relative link resolves", () => {
    const links = tokensOf(page).flatMap((token) =>
      token.type === "link" || token.type === "image" ? [token.href] : [],
    );
    expect(links.filter((href) => !URL.canParse(href) && !resolves(href, page))).toEqual([]);
  });
});
