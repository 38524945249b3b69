// The `#private` fields of an instance. A compiler for an older target keeps each in a WeakMap beside the class.

import { misuse } from "../core/site.js";
import { originOf } from "./copies.js";
import { inheritedGetters, ownConstructor, ownGetters, ownPrototypes } from "./getters.js";
import { type Named, readPrivateFields, readWeakMapsAround } from "./inspector.js";

/** `name` is as the class's source has it: `#cents`, or `_Money_cents` once compiled. */
export interface PrivateField extends Named {
  /** The WeakMap of a compiled one. */
  readonly store?: WeakMap<object, unknown>;
}

const FIELD = /(?<=\.)#[\w$]+(?![\w$(])/g;
const PLAIN_GETTER = /^[^{]*\(\)\s*\{\s*return this\.(#[\w$]+);?\s*\}$/;
/** What TypeScript, esbuild, Babel and SWC write in its place. */
const COMPILED_FIELD = /__privateAdd|[cC]lassPrivateField|class_private_field/;
/** Kysely's `sql` fragments and subqueries give their whole meaning so. Their fields hold an id that is new in each. */
const KYSELY_FORM = "toOperationNode";
const FORMS = ["toJSON", "toString", "valueOf", KYSELY_FORM];

/** What the source of an instance's classes tells. */
class Lineage {
  /** The methods by which the instance may show its private fields. */
  readonly forms: readonly string[];
  /** Once for each class that has a field of the name. */
  readonly names: readonly string[];
  /** By field, the key of the getter that does no more than return it. */
  readonly plainGetters = new Map<string, string>();
  readonly compiled: readonly object[];
  private stores: readonly Named[] | undefined;

  constructor(readonly prototypes: readonly object[]) {
    const types = prototypes.map(ownConstructor);
    this.forms = FORMS.filter((name) => prototypes.some((each) => Object.hasOwn(each, name)));
    this.names = types.flatMap((type) => [...new Set(sourceOf(type).match(FIELD))]);
    for (const key of prototypes.flatMap(ownGetters)) {
      const field = PLAIN_GETTER.exec(this.sourceOfMember(key))?.[1];
      if (field) this.plainGetters.set(field, key);
    }
    this.compiled = types.filter((type) => COMPILED_FIELD.test(sourceOf(type))) as object[];
  }

  nativeFieldsOf(value: object): PrivateField[] | undefined {
    const { names, plainGetters } = this;
    // The inspector takes a hundred times as long.
    if (names.length > plainGetters.size) return readPrivateFields(value);
    return [...plainGetters].map(([name, key]) => ({ name, value: Reflect.get(value, key) }));
  }

  compiledFieldsOf(value: object): PrivateField[] | undefined {
    if (!this.stores) {
      const found = this.compiled.map((type) =>
        readWeakMapsAround(type)?.filter(({ name }) => mentions(sourceOf(type), name)),
      );
      if (found.includes(undefined)) return undefined;
      this.stores = found.flat() as Named[];
    }
    return this.stores.flatMap(({ name, value: map }) => {
      const store = map as WeakMap<object, unknown>;
      return store.has(value) ? { name, value: store.get(value), store } : [];
    });
  }

  sourceOfMember(key: PropertyKey): string {
    const member = this.prototypes.map((each) => Object.getOwnPropertyDescriptor(each, key)).find(Boolean);
    return sourceOf(member?.get ?? member?.value);
  }
}

const lineages = new WeakMap<object, Lineage>();

function lineageOf(value: object): Lineage {
  const prototype = Object.getPrototypeOf(value) ?? Object.prototype;
  const lineage = lineages.get(prototype) ?? new Lineage(ownPrototypes(value));
  lineages.set(prototype, lineage);
  return lineage;
}

export function hasPrivateFields(value: object): boolean {
  const { names, compiled } = lineageOf(value);
  return names.length > 0 || compiled.length > 0;
}

/** In the same order for each instance of a class. Nothing where there are some that cannot be read. */
export function privateFieldsOf(value: object): readonly PrivateField[] | undefined {
  if (!hasPrivateFields(value)) return [];
  const origin = originOf(value);
  if (origin) return origin.privateFields;
  const lineage = lineageOf(value);
  if (lineage.forms.includes(KYSELY_FORM)) return undefined;
  const native = lineage.nativeFieldsOf(value);
  const compiled = native && lineage.compiledFieldsOf(value);
  return compiled && [...native, ...compiled];
}

/** `#cents`, however it was compiled. */
export function labelOf({ name, store }: PrivateField): string {
  return store ? `#${name.replace(/^_([A-Z][^_]*_)?/, "")}` : name;
}

/** For fields that cannot be read: the methods to compare by, or nothing if those and the getters may leave a field out. */
export function formsThatShowFields(value: object): readonly string[] | undefined {
  const lineage = lineageOf(value);
  const { forms, names, compiled, plainGetters } = lineage;
  const isShown = (name: string): boolean =>
    plainGetters.has(name) ||
    inheritedGetters(value).some((key) => lineage.sourceOfMember(key).includes(`return [...this.${name}]`)) ||
    forms.some((form) => mentions(lineage.sourceOfMember(form), name));
  const areAllShown = compiled.length > 0 ? forms.length > 0 : names.every(isShown);
  return areAllShown || forms.includes(KYSELY_FORM) ? forms : undefined;
}

/** A copy of an instance has no private fields, so its getters and `toJSON` may not work. */
export function lacksItsPrivateFields(value: object): boolean {
  return originOf(value) !== undefined && hasPrivateFields(value);
}

/** Gives a copy its private fields as far as that can be done. Only a constructor can add a native one. */
export function givePrivateFields(copy: object, fields: readonly PrivateField[]): void {
  const lineage = lineageOf(copy);
  const native = fields.filter(({ store }) => !store);
  for (const { value, store } of fields) store?.set(copy, value);
  for (const key of native.length > 0 ? lineage.prototypes.flatMap(Object.getOwnPropertyNames) : []) {
    if (key === "constructor" || !native.some((field) => isReadBy(copy, key, field))) continue;
    const shown = native.find(({ name }) => lineage.plainGetters.get(name) === key);
    function refuse(): never {
      const problem = `${key} reads a #private field, and this is a copy of an object that has changed since the call.`;
      throw misuse(`${problem} Check the argument with an expectation, or in run().`, refuse);
    }
    const isGetter = inheritedGetters(copy).includes(key);
    const property = shown ? { value: shown.value } : isGetter ? { get: refuse } : { value: refuse };
    Object.defineProperty(copy, key, { ...property, configurable: true });
  }
}

/** Whether the getter of this name reads the field. */
export function isReadBy(value: object, key: PropertyKey, { name }: PrivateField): boolean {
  return mentions(lineageOf(value).sourceOfMember(key), name);
}

function mentions(source: string, name: string): boolean {
  return source.split(/(?=#)|[^\w$#]+/).includes(name);
}

function sourceOf(value: unknown): string {
  return typeof value === "function" ? Function.prototype.toString.call(value) : "";
}
