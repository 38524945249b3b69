// Which parts of two objects of one class must be equal, for each kind of object.

import { ignoreRejection, isObject } from "../core/values.js";
import { entriesOf } from "./form-entries.js";
import { inheritedGetters, isPlatformPrototype, ownGetters } from "./getters.js";
import { elementsOf, enumerableKeys, hasToJson, type Kind, kindOf, scalarOf } from "./kinds.js";
import { type Difference, ruleOf } from "./matcher.js";
import { type Derivation, readPart, type Step, Unreadable } from "./pair.js";
import { printKey } from "./print.js";
import { formsThatShowFields, isReadBy, labelOf, lacksItsPrivateFields, privateFieldsOf } from "./private-fields.js";

/** Two objects, and what may be asked of the comparison that they are part of. */
interface Contents {
  readonly want: object;
  readonly got: object;
  readonly isPartial: boolean;
  /** False where getters have led so far that they may never end. */
  readonly followsGetters: boolean;
  /** The properties that `arg.except` leaves out of these two. */
  readonly ignored: readonly PropertyKey[] | undefined;
  /** Queues two parts to be compared. */
  add(step: Step, want: unknown, got: unknown, isFromGetter?: boolean): void;
  pairUp(want: readonly unknown[], got: readonly unknown[]): boolean;
}

const ENTRIES: Derivation = { label: () => ".entries()", from: entriesOf };
export const JSON_FORM: Derivation = {
  label: () => ".toJSON()",
  from: (value: { toJSON(): unknown }) => value.toJSON(),
};
const UNREADABLE =
  "its class has #private fields, which cannot be read here and which no getter or toJSON shows, so it matches only itself. Use arg.where with its own test of equality";
const ERROR_KEYS: readonly string[] = ["name", "message", "cause", "errors"];

/** Queues the parts. The result is true unless a difference shows at once. */
export function compareContents(kind: Kind, contents: Contents): boolean | Difference {
  if (kind === "opaque") return false;
  if (kind === "command") return addStep(contents, "input");
  const { want, got } = contents;
  // A getter may store its result in a property, so both sides run theirs before any property is read.
  const canRunCode = kind !== "plain" && ![want, got].some(lacksItsPrivateFields);
  const shown = canRunCode ? readGetters(kind, contents) : [];
  const verdict = compareCore(kind, contents);
  if (verdict !== true) return verdict;

  const keys = comparedKeys(kind, contents);
  const own = (value: object, key: PropertyKey): unknown =>
    Object.hasOwn(value, key) ? readPart(value, key) : undefined;
  for (const key of keys) contents.add(key, own(want, key), own(got, key));
  for (const [key, wanted, found] of shown) {
    if (contents.followsGetters || !isObject(wanted)) contents.add(key, wanted, found, true);
  }
  if (kind === "plain") return true;
  const isByJson = kind === "instance" && canRunCode && hasToJson(want) && hasToJson(got);
  if (isByJson) addStep(contents, JSON_FORM);
  const privateVerdict = comparePrivateFields(contents);
  if (privateVerdict !== undefined) return privateVerdict;
  // An instance whose getters show no state could differ in anything.
  const showsState = (): boolean => shown.some(([key, value]) => isState(value, ignoreRejection(readPart(want, key))));
  return kind !== "instance" || isByJson || keys.size > 0 || showsState();
}

/** Nothing where the class has no private fields. */
function comparePrivateFields(contents: Contents): true | Difference | undefined {
  const { want, got, ignored } = contents;
  const wanted = privateFieldsOf(want);
  if (wanted?.length === 0) return undefined;
  const found = privateFieldsOf(got);
  if (!wanted || !found) return compareByForms(contents);
  wanted.forEach((field, index) => {
    if (ignored?.some((key) => isReadBy(want, key, field))) return;
    const step = { label: () => `.${labelOf(field)}`, from: (value: object) => privateFieldsOf(value)?.[index]?.value };
    contents.add(step, field.value, found[index]?.value);
  });
  return true;
}

/** Private fields that cannot be read may show in what the object makes of itself. */
function compareByForms(contents: Contents): true | Difference {
  const { want, got, ignored } = contents;
  const forms = formsThatShowFields(want);
  if (!forms) return { path: "", want, got, note: UNREADABLE };
  // Its text would show the ignored properties too.
  for (const name of ignored ? [] : forms.filter((each) => each !== "toJSON")) {
    addStep(contents, { label: () => `.${name}()`, from: (value: Record<string, () => unknown>) => value[name]?.() });
  }
  return true;
}

/** `first` and `second` are two results of one getter. */
function isState(first: unknown, second: unknown): boolean {
  if (first instanceof Unreadable) return false;
  return Object.is(first, second) || (isObject(first) && kindOf(first) !== "opaque");
}

function readGetters(kind: Kind, { want, got }: Contents): [key: string, want: unknown, got: unknown][] {
  const hidden = kind === "instance" ? ownGetters(want).filter((key) => !isEnumerable(want, key)) : [];
  const names = [...inheritedGetters(want), ...hidden].filter((key) => kind !== "error" || key !== "stack");
  return names.map((key) => [key, ignoreRejection(readPart(want, key)), ignoreRejection(readPart(got, key))]);
}

/** What an object holds beside its properties. */
function compareCore(kind: Kind, contents: Contents): boolean | Difference {
  const { want, got } = contents;
  switch (kind) {
    case "scalar":
      return Object.is(scalarOf(want), scalarOf(got));
    case "bytes":
      return compareElements(elementsOf(want), elementsOf(got));
    case "entries":
      return addStep(contents, ENTRIES);
    case "array":
      return compareArrays(contents, want as unknown[], got as unknown[]);
    case "set":
      return contents.pairUp([...(want as Set<unknown>)], [...(got as Set<unknown>)]);
    case "map":
      return compareMaps(contents, want as Map<unknown, unknown>, got as Map<unknown, unknown>);
    case "error":
      return ERROR_KEYS.every((key) => addStep(contents, key));
    default:
      return true;
  }
}

function comparedKeys(kind: Kind, { want, got, isPartial }: Contents): Set<string | symbol> {
  function keysOf(value: object): (string | symbol)[] {
    switch (kind) {
      case "array":
        // What a pattern matched has an `index` and an `input`, which `like` need not give.
        return isPartial && isPlatformPrototype(Object.getPrototypeOf(value)) ? [] : namedKeys(enumerableKeys(value));
      case "bytes":
        // Listing the keys makes a string of each index, which is slow for a large buffer.
        return isPlatformPrototype(Object.getPrototypeOf(value)) && elementsOf(value).length > 1000
          ? []
          : namedKeys(Object.keys(value));
      case "scalar":
      case "entries":
        // The platform's classes keep their internals under symbols, and a faked Date has its own `constructor`.
        return Object.keys(value).filter((key) => key !== "constructor");
      case "error":
        return enumerableKeys(value).filter((key) => key !== "stack" && !ERROR_KEYS.includes(key as string));
      default:
        return enumerableKeys(value);
    }
  }
  return new Set([...keysOf(want), ...keysOf(got)]);
}

function addStep(contents: Contents, step: Step): true {
  contents.add(step, readPart(contents.want, step), readPart(contents.got, step));
  return true;
}

function compareArrays(contents: Contents, want: unknown[], got: unknown[]): boolean | Difference {
  const isOpen = ruleOf(want.at(-1))?.isRest === true;
  const length = isOpen ? want.length - 1 : want.length;
  if (got.length < length || (got.length > length && !isOpen)) {
    // A long list is printed in part, which might hide that the lengths differ.
    return length > 5 && !isOpen && { path: ".length", want: length, got: got.length };
  }
  for (let index = 0; index < length; index++) contents.add(index, want[index], got[index]);
  return true;
}

function compareMaps(contents: Contents, want: Map<unknown, unknown>, got: Map<unknown, unknown>): boolean {
  if (want.size !== got.size) return false;
  const isCommon = (key: unknown): boolean => !isObject(key) && want.has(key) && got.has(key);
  for (const [key, value] of want) {
    if (!isCommon(key)) continue;
    const step = { label: () => `.get(${printKey(key)})`, from: (map: Map<unknown, unknown>) => map.get(key) };
    contents.add(step, value, got.get(key));
  }
  const others = (map: Map<unknown, unknown>): unknown[] => [...map].filter(([key]) => !isCommon(key));
  return contents.pairUp(others(want), others(got));
}

function compareElements(want: ArrayLike<unknown>, got: ArrayLike<unknown>): true | Difference {
  if (want.length !== got.length) return { path: ".length", want: want.length, got: got.length };
  for (let index = 0; index < want.length; index++) {
    if (!Object.is(want[index], got[index])) return { path: `[${index}]`, want: want[index], got: got[index] };
  }
  return true;
}

/** A list's keys less its indexes, which come first. */
function namedKeys(keys: (string | symbol)[]): (string | symbol)[] {
  return keys.slice(keys.findLastIndex((key) => typeof key === "string" && /^\d+$/.test(key)) + 1);
}

function isEnumerable(value: object, key: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(value, key);
}
