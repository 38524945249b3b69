import { hasLabel, stateOf } from "../core/brand.js";
import { isObject } from "../core/values.js";
import { inheritedGetters, isNative } from "./getters.js";
import { hasPrivateFields } from "./private-fields.js";

/** How an object is compared and printed. Tags and names decide, since `instanceof` fails across Jest's realms. */
export type Kind =
  | "plain"
  | "instance"
  | "array"
  | "map"
  | "set"
  | "error"
  | "bytes"
  /** It stands for one primitive: a date, a pattern, a URL, a boxed value. */
  | "scalar"
  /** A list of names and values: `Headers`, `FormData`, `URLSearchParams`. */
  | "entries"
  /** A command of the AWS SDK. All but its `input` is machinery, which is new in each. */
  | "command"
  /** It has nothing to compare but its identity. */
  | "opaque";

const KINDS = new Map<string, Kind>([
  ["Map", "map"],
  ["Set", "set"],
  ["Error", "error"],
  ["DOMException", "error"],
  ["ArrayBuffer", "bytes"],
  ["SharedArrayBuffer", "bytes"],
  ["Headers", "entries"],
  ["FormData", "entries"],
  ["URLSearchParams", "entries"],
  ["Promise", "opaque"],
  ...["Date", "RegExp", "URL", "String", "Number", "Boolean", "BigInt", "Symbol"].map(
    (tag) => [tag, "scalar"] as const,
  ),
]);

export function tagOf(value: object): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

export function kindOf(value: object): Kind {
  if (typeof value === "function") return "opaque";
  if (Array.isArray(value)) return "array";
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return "plain";
  if (stateOf(value) || hasLabel(value)) return "opaque";
  if (Object.hasOwn(value, "middlewareStack") && "resolveMiddleware" in value && "input" in value) return "command";
  if (ArrayBuffer.isView(value)) return "bytes";
  const tag = tagOf(value);
  const kind = KINDS.get(tag) ?? kindByClass(value);
  if (kind) return kind;
  // The `Object.prototype` of another realm.
  if (Object.getPrototypeOf(prototype) === null) return "plain";
  // The platform's classes, which have tags, keep their internals under symbols.
  const keys = tag === "Object" ? enumerableKeys(value) : Object.keys(value);
  const hasGetters = tag === "Object" && inheritedGetters(value).length > 0;
  return keys.length > 0 || hasToJson(value) || hasGetters || hasPrivateFields(value) ? "instance" : "opaque";
}

/** For a subclass with a tag of its own. */
function kindByClass(value: object): Kind | undefined {
  if (value instanceof Error) return "error";
  if (value instanceof Map) return "map";
  return value instanceof Set ? "set" : undefined;
}

export function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === "function";
}

export function enumerableKeys(value: object): (string | symbol)[] {
  const symbols = Object.getOwnPropertySymbols(value);
  const keys = Object.keys(value);
  if (symbols.length === 0) return keys;
  return [...keys, ...symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(value, key))];
}

/** A property's value, where it can be had without running a getter. */
export function dataAt(value: unknown, key: PropertyKey): unknown {
  return isObject(value) ? Object.getOwnPropertyDescriptor(value, key)?.value : undefined;
}

function classOf(value: object): unknown {
  const prototype = Object.getPrototypeOf(value);
  return prototype && Object.hasOwn(prototype, "constructor") ? prototype.constructor : undefined;
}

export function className(value: object): string {
  const type = classOf(value);
  const name = typeof type === "function" ? String(type.name) : tagOf(value);
  // Fake timers put a subclass in the place of Date.
  return name === "ClockDate" || name === "MockDate" ? "Date" : name;
}

/** Each realm has its own copy of the platform's classes, and those count as one. */
export function isSameClass(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  const isPlatform = (value: object) =>
    isNative(classOf(value)) || (KINDS.has(tagOf(value)) && tagOf(value) === className(value));
  return className(a) === className(b) && isPlatform(a) && isPlatform(b);
}

export function isInstance(value: object, type: { readonly name: string }): boolean {
  if ((value as unknown) instanceof (type as typeof Object)) return true;
  const isPlatform = isNative(type) || type === Date;
  for (let each: object | null = value; isPlatform && each !== null; each = Object.getPrototypeOf(each)) {
    if (isNative(classOf(each)) && className(each) === (type === Date ? "Date" : type.name)) return true;
  }
  return false;
}

/** The primitive that a "scalar" stands for. */
export function scalarOf(value: object): unknown {
  const primitive = value.valueOf();
  return typeof primitive === "object" ? String(value) : primitive;
}

/** The elements of a typed array, or the bytes of a buffer or view. */
export function elementsOf(value: object): ArrayLike<number | bigint> {
  if (!ArrayBuffer.isView(value)) return new Uint8Array(value as ArrayBuffer);
  return "length" in value ? (value as Uint8Array) : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}
