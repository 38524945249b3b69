import { Composer, type CST, Document, isScalar, Lexer, Parser } from "yaml";
import { type Decoded, isLossy } from "../../shared/encoding.js";
import { error, type Problem } from "../../shared/problems.js";
import { unquotedHashKeys } from "./hash-keys.js";
import { MAX_DEPTH, MAX_ERRORS } from "./limits.js";
import { type SourceText, sourceOf } from "./source.js";
import { strayCharacter, syntaxErrors } from "./syntax-errors.js";
import { ConfigError, type Tree, TreeBuilder, tooDeep } from "./tree.js";

export interface ParsedConfig {
  document: Document;
  tree: Tree;
}

export function parseConfig(decoded: Decoded, file: string, problems: Problem[]): ParsedConfig | undefined {
  return parseYaml(sourceOf(decoded.text, file), isLossy(decoded), problems);
}

/**
 * Gives nothing where the text is not YAML, since what follows a syntax error cannot be trusted. `mayBeLossy` takes
 * U+FFFD for a byte that could not be decoded.
 */
export function parseYaml(source: SourceText, mayBeLossy: boolean, problems: Problem[]): ParsedConfig | undefined {
  const { text } = source;
  try {
    const stray = strayCharacter(source);
    if (stray) throw new ConfigError(stray);
    const documents = compose(text, source);
    const errors = [...unquotedHashKeys(source), ...syntaxErrors(documents, source)];
    for (const each of errors) problems.push(each);
    if (errors.length > 0) return undefined;
    const [document = documents[0] ?? new Document(), second] = documents.filter(hasContent);
    if (second?.range) {
      const fix = "A config is one document: remove the `---` between the two.";
      throw new ConfigError(error(source.placeAt(second.range[0]), "A second YAML document starts here.", fix));
    }
    const builder = new TreeBuilder(source, mayBeLossy, problems);
    return { document, tree: builder.build(document.contents, source.placeAt(0), 1) };
  } catch (cause) {
    if (!(cause instanceof ConfigError)) throw cause;
    problems.push(cause.problem);
    return undefined;
  }
}

function compose(text: string, source: SourceText): Document[] {
  // Repeated keys are found in the tree: the library's own check takes quadratic time.
  const composer = new Composer({ uniqueKeys: false, prettyErrors: false, version: "1.2" });
  // The library makes an Error for each fault, and a file may have millions. Their stacks would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return [...composer.compose(tokens(text, source), true, text.length)];
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** Stops at deep nesting as soon as it appears, before the rest is read and before anything recurses into it. */
function* tokens(text: string, source: SourceText): Generator<CST.Token> {
  const parser = new Parser();
  let errors = 0;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error" && ++errors > MAX_ERRORS) return;
    }
    // Besides the collections, the stack holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep(source.placeAt(parser.offset - lexeme.length));
  }
  yield* parser.end();
}

function hasContent({ contents }: Document): boolean {
  return contents !== null && !(isScalar(contents) && contents.value === null);
}
