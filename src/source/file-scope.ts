import { type Code, forEachAtom, type Helper, isList, type ModuleRef, type Reference, type Variable } from "./code.js";
import type { DescribedFile, HelperType, Import } from "./described.js";
import { freeName, isTypeName } from "./identifiers.js";
import { memo } from "./memo.js";

/** The names of the type parameters in one signature, and of those around it. */
export type Locals = Map<Variable, string>;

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
  private readonly helpers = new Map<string, HelperType>();

  constructor(
    private readonly style: ImportStyle,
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
   * Names the type parameters that `whole` binds. One that `users` never mentions starts with `_`, which is how
   * `noUnusedParameters` is told.
   */
  bindAll(whole: Code, outer: Locals, users: Code = whole): Locals {
    const bindings: { variable: Variable; isExempt: boolean }[] = [];
    forEachAtom(whole, (atom) => atom.kind === "binding" && bindings.push(atom));
    if (bindings.length === 0) return outer;
    const used = new Set<Variable>();
    forEachAtom(users, (atom) => atom.kind === "variable" && used.add(atom));
    const locals = new Map(outer);
    const taken = new Set(outer.values());
    for (const { variable, isExempt } of bindings) {
      if (locals.has(variable)) continue;
      const wanted =
        used.has(variable) || isExempt || variable.name.startsWith("_") ? variable.name : `_${variable.name}`;
      const name = freeName(wanted, (each) => taken.has(each) || this.topLevel.has(each) || this.globals.has(each));
      locals.set(variable, name);
      taken.add(name);
      this.typeParameters.add(name);
    }
    return locals;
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
      case "binding":
        return this.write(code.variable, locals);
      case "variable":
        return locals.get(code) ?? code.name;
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

  private helper({ name: wanted, definition }: Helper): HelperType {
    return memo(this.helpers, wanted, () => {
      const name = this.declare(wanted);
      return { name, declaration: `type ${name}${definition};` };
    });
  }
}
