import type { DescribedFile, Import } from "../../model/described.js";
import { memo } from "../../shared/memo.js";
import { isIdentifierName, isTypeName } from "../../shared/reserved-words.js";

/** `name`, with `_` appended until it is free. */
export function firstFree(name: string, isTaken: (name: string) => boolean): string {
  return isTaken(name) ? firstFree(`${name}_`, isTaken) : name;
}

/** The top-level names of one file, shared by all of its templates. A name that was handed out never changes. */
export class TopLevelNames {
  /** All that the file could import. */
  readonly imports: Import[];
  /** The code of the templates' private declarations, by name. */
  readonly definitions = new Map<string, string>();
  /** The names that templates asked for. */
  readonly handedOut = new Set<string>();
  /** The names that are declared somewhere in the file, and so would hide a global or an import. */
  readonly #bound: Set<string>;
  readonly #globals: Set<string>;
  readonly #declared = new Map<string, string>();
  readonly #importsByOrigin = new Map<string, Import>();
  readonly #parameters = new Set<string>();

  constructor(file: DescribedFile) {
    this.imports = file.imports.map((entry) => ({ ...entry }));
    for (const entry of this.imports) this.#importsByOrigin.set(originOf(entry.specifier, entry.imported), entry);
    this.#bound = new Set(file.declaredNames);
    this.#globals = new Set(file.globalNames);
    for (const mock of file.mocks.flatMap(({ models }) => models)) {
      for (const member of [mock.call, mock.construct, ...mock.methods]) {
        for (const { parameters } of member?.signatures ?? []) {
          for (const { name } of parameters) this.#parameters.add(name);
        }
      }
    }
  }

  /**
   * A free top-level name made of `parts`, the same one each time that they are asked for. Other parts give another name,
   * so the `Initial` type of a mock called `Func` is not the template's own `FuncInitial`.
   */
  declare(...parts: string[]): string {
    const name = memo(this.#declared, JSON.stringify(parts), () => this.#claim(parts.join(""), true));
    this.handedOut.add(name);
    return name;
  }

  /** Keeps the code that declares `wanted`, the first time that it is offered. */
  define(wanted: string, write: () => string): void {
    const name = this.declare(wanted);
    if (!this.definitions.has(name)) this.definitions.set(name, write());
  }

  /** The local name of an import. `imported` is an export's name, `default`, `*` or `=`. */
  import(specifier: string, imported: string, wanted: string, isTypeOnly: boolean): string {
    const origin = originOf(specifier, imported);
    let entry = this.#importsByOrigin.get(origin);
    if (!entry || (!isTypeOnly && this.#parameters.has(entry.local))) {
      entry = { specifier, imported, local: this.#claim(wanted, !isTypeOnly), isTypeOnly };
      this.#importsByOrigin.set(origin, entry);
      this.imports.push(entry);
    }
    entry.isTypeOnly &&= isTypeOnly;
    this.handedOut.add(entry.local);
    return entry.local;
  }

  /** `name`, or `globalThis.name` if the file hides it. No name that is handed out later will hide it. */
  global(name: string): string {
    if (this.#bound.has(name) || this.#parameters.has(name)) return `globalThis.${name}`;
    this.#globals.add(name);
    return name;
  }

  isTaken(name: string): boolean {
    return this.#bound.has(name) || this.#globals.has(name) || (isIdentifierName(name) && !isTypeName(name));
  }

  /** Takes a free name. That of a value must also differ from every parameter's, which would hide it. */
  #claim(wanted: string, mayBeValue: boolean): string {
    if (!isIdentifierName(wanted)) throw new Error(`${JSON.stringify(wanted)} is not an identifier`);
    const name = firstFree(wanted, (each) => this.isTaken(each) || (mayBeValue && this.#parameters.has(each)));
    this.#bound.add(name);
    return name;
  }
}

function originOf(specifier: string, imported: string): string {
  return `${specifier}\0${imported}`;
}
