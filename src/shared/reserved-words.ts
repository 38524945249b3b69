/** Legal in a declaration file, but not in a module, even as a tuple's label. */
const STRICT_MODE_WORDS = new Set(
  "arguments await eval implements interface let package private protected public static yield".split(" "),
);

const KEYWORDS = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false finally for function
  if import in instanceof new null return super switch this throw true try typeof var void while with`.split(/\s+/),
);

/** A value may have one of these names, and so may an export, but where a type is expected they mean something else. */
const TYPE_KEYWORDS = new Set(
  `abstract any as asserts bigint boolean infer intrinsic keyof never number object readonly string symbol type unique
  unknown`.split(/\s+/),
);

/** Code may bind these, but generated code needs what they mean. */
const NEEDED_GLOBALS = new Set(["undefined", "globalThis"]);

export function isIdentifierName(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

export function isStrictModeWord(text: string): boolean {
  return STRICT_MODE_WORDS.has(text);
}

/** Whether a parameter or a constant may have the name. */
export function isBindable(text: string): boolean {
  return isIdentifierName(text) && !KEYWORDS.has(text) && !STRICT_MODE_WORDS.has(text) && !NEEDED_GLOBALS.has(text);
}

/** Whether a module may declare or import the name, as a value and as a type. */
export function isTypeName(text: string): boolean {
  return isBindable(text) && !TYPE_KEYWORDS.has(text);
}
