// The state of one object, without that of the objects in it: how to read it, tell that it changed, and copy it.

import { setOwn } from "../core/mock-object.js";
import { NONE } from "../core/values.js";
import { noteCopy } from "./copies.js";
import { type Kind, kindOf } from "./kinds.js";
import { hasLifeOfItsOwn } from "./live-objects.js";
import { addContents, blankFor, contentsOf, recordedKeys } from "./object-parts.js";
import { givePrivateFields, type PrivateField, privateFieldsOf } from "./private-fields.js";

/** Stands for the value of a getter, which is not run. */
const ACCESSOR = Symbol("accessor");

export class ObjectState {
  private readonly keys: readonly (string | symbol)[];
  private readonly values: readonly unknown[];
  private readonly contents: ArrayLike<unknown>;
  private readonly privateFields: readonly PrivateField[] | undefined;

  private constructor(
    readonly object: object,
    readonly kind: Kind,
  ) {
    this.keys = recordedKeys(object, kind);
    this.values = this.keys.map((key) => {
      const property = Object.getOwnPropertyDescriptor(object, key);
      return property && "value" in property ? property.value : ACCESSOR;
    });
    const contents = contentsOf(object, kind);
    this.contents =
      kind === "bytes" ? (contents as Uint8Array).slice() : contents === object ? Array.from(contents) : contents;
    this.privateFields = kind === "plain" ? NONE : privateFieldsOf(object);
  }

  /** Nothing for an object that is never copied, such as a promise or a mock. */
  static of(object: object): ObjectState | undefined {
    try {
      const kind = kindOf(object);
      return kind === "opaque" || hasLifeOfItsOwn(object, kind) ? undefined : new ObjectState(object, kind);
    } catch {
      // Even looking at a value may throw, as with a revoked Proxy.
      return undefined;
    }
  }

  /** The values that the object held. */
  parts(): unknown[] {
    const items = this.kind === "bytes" ? NONE : (this.contents as readonly unknown[]);
    return [...items, ...this.values, ...(this.privateFields ?? NONE).map(({ value }) => value)];
  }

  getterKeys(): string[] {
    return this.keys.filter((key, index) => this.values[index] === ACCESSOR && typeof key === "string") as string[];
  }

  /** False for an instance that keeps state where this has not found it, so that only its getters can show it. */
  showsAll(): boolean {
    return this.privateFields !== undefined && this.keys.length + this.privateFields.length > 0;
  }

  hasChanged(): boolean {
    const { object, kind, contents, privateFields } = this;
    try {
      if (kind === "plain") return !this.hasSameProperties();
      if (!this.hasSameKeysAndValues()) return true;
      const now = contentsOf(object, kind);
      if (kind === "bytes" ? !areSameBytes(contents as Uint8Array, now as Uint8Array) : !areSame(contents, now))
        return true;
      const fields = privateFields?.length ? privateFieldsOf(object) : undefined;
      return fields?.some(({ value }, index) => !Object.is(value, privateFields?.[index]?.value)) ?? false;
    } catch {
      return true;
    }
  }

  /** Most of a large value is plain objects, and `for in` reads one several times as fast as a list of its keys does. */
  private hasSameProperties(): boolean {
    const { keys, values } = this;
    const object = this.object as Record<string, unknown>;
    let index = 0;
    for (const key in object) {
      const value = values[index];
      if (key !== keys[index++] || (value !== ACCESSOR && !Object.is(value, object[key]))) return false;
    }
    return (index === keys.length && Object.getOwnPropertySymbols(object).length === 0) || this.hasSameKeysAndValues();
  }

  private hasSameKeysAndValues(): boolean {
    const { object, kind, keys, values } = this;
    const isSame = (value: unknown, index: number): boolean =>
      value === ACCESSOR || Object.is(value, Reflect.get(object, keys[index] as string));
    return areSame(keys, recordedKeys(object, kind)) && values.every(isSame);
  }

  /** An object of the same class, to be filled once every copy that it may hold exists. */
  emptyCopy(): object {
    const { object, kind, contents } = this;
    const prototype = attempt(
      () => Object.getPrototypeOf(object),
      kind === "array" ? Array.prototype : Object.prototype,
    );
    return Object.setPrototypeOf(blankFor(object, kind, contents), prototype);
  }

  /** `asItWas` gives each part itself, or its copy. */
  fill(copy: object, asItWas: (part: unknown) => unknown): void {
    const { object, kind, keys, values } = this;
    if (kind !== "bytes") addContents(copy, kind, (this.contents as readonly unknown[]).map(asItWas));
    // Getters and hidden properties are not followed, so the copy gets them as they are now.
    const others = kind === "array" || kind === "bytes" ? NONE : attempt(() => Reflect.ownKeys(object), []);
    for (const key of others) {
      const property = Object.getOwnPropertyDescriptor(object, key) as PropertyDescriptor;
      if (!property.enumerable || property.get) Reflect.defineProperty(copy, key, { ...property, configurable: true });
    }
    keys.forEach((key, index) => {
      if (values[index] === ACCESSOR) return;
      const value = asItWas(values[index]);
      if (Object.hasOwn(copy, key)) Object.defineProperty(copy, key, { value });
      else setOwn(copy, key, value);
    });
    const privateFields = this.privateFields?.map((field) => ({ ...field, value: asItWas(field.value) }));
    if (privateFields?.length) givePrivateFields(copy, privateFields);
    noteCopy(copy, { original: object, privateFields });
  }
}

function areSame(before: ArrayLike<unknown>, now: ArrayLike<unknown>): boolean {
  if (before.length !== now.length) return false;
  for (let index = 0; index < before.length; index++) if (!Object.is(before[index], now[index])) return false;
  return true;
}

function areSameBytes(before: Uint8Array, now: Uint8Array): boolean {
  if (before.length !== now.length) return false;
  const [a, b] = [before, now].map(({ buffer, byteOffset }) => new DataView(buffer, byteOffset)) as [
    DataView,
    DataView,
  ];
  const words = before.length - (before.length % 4);
  for (let index = 0; index < words; index += 4) if (a.getInt32(index) !== b.getInt32(index)) return false;
  return areSame(before.subarray(words), now.subarray(words));
}

/** The object may be a Proxy that has been revoked since, as an Immer draft is. */
function attempt<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch {
    return otherwise;
  }
}
