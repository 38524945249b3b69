import type { DescribedFile, HelperType, Import } from "../../model/described.js";
import { memo } from "../../shared/memo.js";
import { isTypeName } from "../../shared/reserved-words.js";
import {
  type Binding,
  type Code,
  forEachAtom,
  type Helper,
  isList,
  type ModuleRef,
  plainText,
  type Reference,
  type Restatement,
  type Variable,
} from "../data/code.js";
import { freeName } from "../data/identifiers.js";

/** The names that one signature binds, with the type parameters around it. */
export interface Locals {
  variables: ReadonlyMap<Variable, string>;
  /**
   * The names of its parameters, at any depth, which could hide a value in a `typeof`. Present only where it has one.
   */
  values?: ReadonlySet<string>;
}

export const NO_LOCALS: Locals = { variables: new Map() };

/** The built-in templates write types in the scope of parameters with these names: `new (initial?: Initial<typeof x>)`. */
const TEMPLATE_PARAMETERS = new Set(["initial", "options", "overrides", "given", "value"]);

export interface ImportStyle {
  specifier(module: ModuleRef): string;
  needsImportMode(module: ModuleRef): boolean;
  /** Whether `export =` is imported as a default export. */
  hasSyntheticDefaults: boolean;
}

/** Hands out the names of one file, first come first served, and never takes one back. */
export class FileScope {
  private readonly topLevel: Set<string>;
  private readonly typeParameters = new Set<string>();
  private readonly globals = new Set<string>();
  private readonly importsByRoute = new Map<string, Import>();
  private readonly importsByIdentity = new Map<object, Import>();
  private readonly helpers = new Map<string | Restatement, HelperType>();

  constructor(
    readonly style: ImportStyle,
    reserved: readonly string[],
  ) {
    this.topLevel = new Set(reserved);
  }

  /** A name for one more top-level declaration. */
  declare(wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.topLevel.has(name) || this.typeParameters.has(name) || this.globals.has(name);
    const name = freeName(isTypeName(wanted) ? wanted : `${wanted}_`, isTaken);
    this.topLevel.add(name);
    return name;
  }

  /**
   * Names the type parameters that `whole` declares. One that the code in `users` never mentions gets a leading `_`, so
   * that `noUnusedParameters` accepts it.
   */
  bindAll(whole: Code, outer: Locals, users: Code = whole): Locals {
    const bindings: Binding[] = [];
    let values: Set<string> | undefined;
    forEachAtom(whole, (atom) => {
      if (atom.kind === "binding") bindings.push(atom);
      if (atom.kind === "query") values ??= new Set(plainText(whole).match(/[^\s.,;([{]+(?=\??: )/g));
    });
    if (bindings.length === 0) return values ? { ...outer, values } : outer;
    const used = new Set<Variable>();
    forEachAtom(users, (atom) => atom.kind === "variable" && used.add(atom));
    const locals = new Map(outer.variables);
    const taken = new Set(outer.variables.values());
    for (const { variable, isExempt } of bindings) {
      if (locals.has(variable)) continue;
      const wanted =
        used.has(variable) || isExempt || variable.name.startsWith("_") ? variable.name : `_${variable.name}`;
      const name = freeName(wanted, (each) => taken.has(each) || this.topLevel.has(each) || this.globals.has(each));
      locals.set(variable, name);
      taken.add(name);
      this.typeParameters.add(name);
    }
    return { variables: locals, values };
  }

  write(code: Code, locals: Locals): string {
    if (typeof code === "string") return code;
    if (isList(code)) {
      let text = "";
      for (const part of code) text += this.write(part, locals);
      return text;
    }
    switch (code.kind) {
      case "reference":
        return code.module ? this.importOf(code, code.module).local : this.global(code.name);
      case "helper":
        return this.helper(code).name;
      case "restatement":
        return this.restated(code).name;
      case "binding":
        return this.write(code.variable, locals);
      case "variable":
        return locals.variables.get(code) ?? code.name;
      case "query":
        return this.unhidden(code.name, locals);
    }
  }

  /** All that the text written so far depends on. */
  summary(): Omit<DescribedFile, "plan" | "mocks"> {
    return {
      imports: [...this.importsByRoute.values()],
      helperTypes: [...this.helpers.values()],
      declaredNames: [...this.topLevel, ...this.typeParameters],
      globalNames: [...this.globals],
    };
  }

  /**
   * A name for the value of a `typeof` that a parameter hides: `globalThis.name` for a global, else a second import.
   */
  private unhidden(name: Code, locals: Locals): string {
    const text = this.write(name, locals);
    const [first = ""] = text.split(".");
    if (!locals.values?.has(first) && !TEMPLATE_PARAMETERS.has(first)) return text;
    const hidden = [...this.importsByRoute.values()].find(({ local }) => local === first);
    if (!hidden) return `globalThis.${text}`;
    const again = (): Import => ({ ...hidden, local: this.declare(`${first}Value`), isTypeOnly: true });
    return memo(this.importsByRoute, `again ${first}`, again).local + text.slice(first.length);
  }

  private global(name: string): string {
    if (this.topLevel.has(name) || this.typeParameters.has(name)) return `globalThis.${name}`;
    this.globals.add(name);
    return name;
  }

  private importOf({ name, alias, identity, isValue }: Reference, module: ModuleRef): Import {
    const known = identity && !isValue ? this.importsByIdentity.get(identity) : undefined;
    if (known) return known;
    const imported = name === "=" && this.style.hasSyntheticDefaults ? "default" : name;
    const specifier = this.style.specifier(module);
    const entry = memo(this.importsByRoute, `${imported} ${specifier}`, () => ({
      specifier,
      imported,
      local: this.declare(alias ?? name),
      isTypeOnly: true,
      needsImportMode: this.style.needsImportMode(module),
    }));
    if (isValue) entry.isTypeOnly = false;
    if (identity && !this.importsByIdentity.has(identity)) this.importsByIdentity.set(identity, entry);
    return entry;
  }

  private restated(restatement: Restatement): HelperType {
    const known = this.helpers.get(restatement);
    if (known) return known;
    const { name, keyword, definition = "" } = restatement;
    // Register the name before writing the definition, since a recursive type refers to itself.
    const helper = { name: this.declare(name), declaration: "" };
    this.helpers.set(restatement, helper);
    helper.declaration = `${keyword} ${helper.name}${this.write(definition, this.bindAll(definition, NO_LOCALS))}`;
    return helper;
  }

  private helper({ name: wanted, definition }: Helper): HelperType {
    return memo(this.helpers, wanted, () => {
      const name = this.declare(wanted);
      return { name, declaration: `type ${name}${definition};` };
    });
  }
}
