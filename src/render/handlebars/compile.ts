// The package's main file would also hook `require.extensions`.
import bundle from "handlebars/dist/cjs/handlebars.js";
import { type Decoded, unreadableOffsets, unreadableText } from "../../shared/encoding.js";
import { Failure, messageOf } from "../../shared/failure.js";
import { placeAt } from "../../shared/problems.js";
import { suggest } from "../../shared/suggest.js";
import { attempt } from "../../shared/system-error.js";
import { HELPERS } from "../helpers/index.js";

/** The part of Handlebars' code generator that is overridden here. It is private, so package.json pins the version. */
declare class CodeGenerator {
  compiler: unknown;
  source: { currentLocation: hbs.AST.SourceLocation };
  push(code: unknown[]): void;
  popStack(): unknown;
  nameLookup(parent: unknown, name: string, type: string): unknown;
  invokeKnownHelper(...operands: unknown[]): void;
  invokePartial(...operands: unknown[]): void;
}

const HELPER_NAMES = Object.keys(HELPERS);

const library = bundle.default ?? bundle;
const handlebars = library.create() as typeof Handlebars & {
  JavaScriptCompiler: typeof CodeGenerator;
};

/**
 * Writes code that reads each variable through `read`, and calls each helper and partial through `at`, with its place.
 * Handlebars' own strict mode checks only the variables that are printed.
 */
class LocatingGenerator extends handlebars.JavaScriptCompiler {
  override compiler = LocatingGenerator;

  resolvePath(_type: string, parts: string[], first: number, _isFalsyKept?: boolean, isPrinted?: boolean): void {
    for (const part of parts.slice(first)) {
      this.push(["read(", this.popStack(), `,${JSON.stringify(part)},${this.#place()},${Boolean(isPrinted)})`]);
    }
  }

  /** A registered helper would be wrapped anew for each file, which costs more than most files do. */
  override nameLookup(parent: unknown, name: string, type: string): unknown {
    return type === "helper" && HELPER_NAMES.includes(name) ? `own.${name}` : super.nameLookup(parent, name, type);
  }

  override invokeKnownHelper(...operands: unknown[]): void {
    super.invokeKnownHelper(...operands);
    this.#locate();
  }

  override invokePartial(...operands: unknown[]): void {
    super.invokePartial(...operands);
    this.#locate();
  }

  /** Handlebars would compile two blocks of the same text to one function, whose errors would all name the first. */
  matchExistingProgram(): undefined {
    return undefined;
  }

  #locate(): void {
    this.push([`at(${this.#place()},()=>`, this.popStack(), ")"]);
  }

  #place(): string {
    const { line, column } = this.source.currentLocation.start;
    return `${line},${column + 1}`;
  }
}
handlebars.JavaScriptCompiler = LocatingGenerator;

const OPTIONS = {
  noEscape: true,
  knownHelpersOnly: true,
  // `log` would print from inside the generator.
  knownHelpers: { ...Object.fromEntries(HELPER_NAMES.map((name) => [name, true])), log: false },
};

/** The template as a JavaScript expression, for `instantiate`. */
export function compile(text: string, file: string): string {
  try {
    return String(handlebars.precompile(text, { ...OPTIONS }));
  } catch (cause) {
    throw explain(cause, file);
  }
}

/** The same for a user's file, of which only the `{{! comments }}` may be unreadable. */
export function compileFile(decoded: Decoded, file: string): string {
  const { text } = decoded;
  const offsets = unreadableOffsets(decoded);
  const comments = offsets.length > 0 ? commentsIn(text) : [];
  const offset = offsets.find((each) => !comments.some(({ start, end }) => start <= each && each < end));
  if (offset !== undefined) throw unreadableText(text, placeAt(file, text, offset));
  return compile(text, file);
}

function commentsIn(text: string): { start: number; end: number }[] {
  const comments: hbs.AST.SourceLocation[] = [];
  const visitor = new library.Visitor();
  visitor.CommentStatement = (comment: hbs.AST.CommentStatement): void => void comments.push(comment.loc);
  const program = attempt(() => handlebars.parseWithoutProcessing(text));
  if (program) visitor.accept(program);
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const offsetOf = ({ line, column }: hbs.AST.Position): number => (lineStarts[line - 1] as number) + column;
  return comments.map(({ start, end }) => ({ start: offsetOf(start), end: offsetOf(end) }));
}

function explain(cause: unknown, file: string): Failure {
  const message = messageOf(cause).replace(/ - \d+:\d+$/, "");
  const { lineNumber, column } = cause as { lineNumber?: number; column?: number };
  const line = lineNumber ?? Number(/ on line (\d+)/.exec(message)?.[1] ?? 1);
  const place = { file, line, column: (column ?? 0) + 1 };

  const helper = /used the unknown helper (.*)/.exec(message)?.[1];
  if (helper) {
    const known = ["if", "unless", "each", "with", "lookup", ...HELPER_NAMES];
    return new Failure(place, `Unknown helper \`${helper}\``, suggest(helper, known));
  }
  if (message.endsWith("got 'EOF'")) {
    return new Failure(place, "The template does not parse: it ends inside a block or a tag", "Close it.");
  }
  const detail = message.replace(/^(?:Parse|Lexical) error on line \d+[:.]\s*/, "\n");
  return new Failure(place, `The template does not parse: ${detail}`, "Mend the tag. Write a literal `{{` as `\\{{`.");
}
