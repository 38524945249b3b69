// The text of a type, with a placeholder for each name. `FileScope` fills them in for one output file, so the same code
// serves every file, and no two names collide.

/** A module as an import statement will name it. */
export type ModuleRef = { file: string } | { specifier: string };

/** Something that is imported, or with no `module` a global. */
export interface Reference {
  readonly kind: "reference";
  readonly module?: ModuleRef;
  /** The export's name; `default`, `*` and `=` as in `Import`. */
  readonly name: string;
  /** What to call it in the file, where `name` will not do. */
  readonly alias?: string;
  /** The same for all references to one thing, so that a file imports it once. */
  readonly identity?: object;
  /** Generated code needs it at run time. */
  readonly isValue?: boolean;
}

/** A type parameter. Two are the same only if they are one object. */
export interface Variable {
  readonly kind: "variable";
  readonly name: string;
}

/** The place that brings a type parameter into scope. */
export interface Binding {
  readonly kind: "binding";
  readonly variable: Variable;
  /** The compiler never reports it as unused, so it needs no `_`: the key of a mapped type. */
  readonly isExempt: boolean;
}

/** A type alias that the file declares for its own use. */
export interface Helper {
  readonly kind: "helper";
  readonly name: string;
  /** What follows the name. */
  readonly definition: string;
}

/** A type that cannot be imported, which the file declares again for its own use. */
export interface Restatement {
  readonly kind: "restatement";
  readonly name: string;
  readonly keyword: "type" | "interface";
  /** What follows the name. Absent where it cannot be written. */
  readonly definition: Code | undefined;
}

/** The name of a value within a type, as after `typeof`. Unlike a type's name, a parameter can hide it. */
export interface Query {
  readonly kind: "query";
  readonly name: Code;
}

export type Atom = Reference | Variable | Binding | Helper | Restatement | Query;
export type Code = string | Atom | readonly Code[];

export function global(name: string): Reference {
  return { kind: "reference", name };
}

export function query(name: Code): Query {
  return { kind: "query", name };
}

export function bind(variable: Variable, isExempt = false): Binding {
  return { kind: "binding", variable, isExempt };
}

export function join(parts: readonly Code[], separator: string): Code {
  return parts.map((part, index) => (index === 0 ? part : [separator, part]));
}

/** `name<a, b>`, or `name` alone. */
export function applied(name: Code, typeArguments: readonly Code[]): Code {
  return typeArguments.length === 0 ? name : [name, "<", join(typeArguments, ", "), ">"];
}

/** A string literal. `JSON.stringify` leaves in two characters that end a line in older compilers. */
export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u0085\u2028\u2029]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The text between the holes of a template literal type. */
export function templateText(text: string): string {
  return quote(text)
    .slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, (found) => (found === '\\"' ? '"' : found.length === 1 ? `\\${found}` : found));
}

export function isList(code: Code): code is readonly Code[] {
  return Array.isArray(code);
}

export function forEachAtom(code: Code | undefined, visit: (atom: Atom) => void): void {
  if (code === undefined || typeof code === "string") return;
  if (isList(code)) for (const part of code) forEachAtom(part, visit);
  else visit(code);
}

/** Those that `code` uses, and that they use in turn. */
export function restatementsIn(code: Code): Restatement[] {
  const found = new Set<Restatement>();
  const add = (atom: Atom): unknown => atom.kind === "restatement" && found.add(atom);
  forEachAtom(code, add);
  for (const { definition } of found) forEachAtom(definition, add);
  return [...found];
}

/** The code with a space for each placeholder. */
export function plainText(code: Code): string {
  return typeof code === "string" ? code : isList(code) ? code.map(plainText).join("") : " ";
}

/** The type parameters that `code` uses and does not itself bind. */
export function freeVariables(code: Code): Variable[] {
  const used = new Set<Variable>();
  const bound = new Set<Variable>();
  forEachAtom(code, (atom) => {
    if (atom.kind === "variable") used.add(atom);
    if (atom.kind === "binding") bound.add(atom.variable);
  });
  return [...used].filter((variable) => !bound.has(variable));
}

/** The code with `never` for each type parameter that it does not itself bind. */
export function withoutVariables(code: Code, free: readonly Variable[] = freeVariables(code)): Code {
  if (isList(code)) return code.map((part) => withoutVariables(part, free));
  return free.includes(code as Variable) ? "never" : code;
}

/** Thrown where any part of a type cannot be written in the output file; `tryWriting` catches it. */
const UNWRITABLE = Symbol("unwritable");

export function unwritable(): never {
  throw UNWRITABLE;
}

export function tryWriting<T>(write: () => T): T | undefined {
  try {
    return write();
  } catch (thrown) {
    if (thrown === UNWRITABLE) return undefined;
    throw thrown;
  }
}
