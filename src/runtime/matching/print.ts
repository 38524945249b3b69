import { LABEL, methodOf, stateOf } from "../core/brand.js";
import { withInspecting } from "../core/global-state.js";
import { isObject } from "../core/values.js";
import { printDrizzle } from "./drizzle.js";
import { className, dataAt, elementsOf, enumerableKeys, hasToJson, kindOf, scalarOf } from "./kinds.js";
import { ruleOf } from "./matcher.js";
import { labelOf, lacksItsPrivateFields, privateFieldsOf } from "./private-fields.js";
import { type AsymmetricMatcher, bunMatchersFor, isAsymmetric } from "./runner-matchers.js";

const LONGEST_TEXT = 80;
const MOST_ITEMS = 10;
const DEEPEST = 4;
/** Once about this many characters are written, what remains is only counted. */
const ROOM = 240;

export const UNPRINTABLE = "[unprintable]";

/** One short line for any value, however large or cyclic. It runs no getter. */
export function print(value: unknown): string {
  return printList([value]);
}

export function printList(values: readonly unknown[]): string {
  return withInspecting(true, () => {
    const printer = new Printer();
    return printer.items(values, values.length, (value) => printer.value(value));
  });
}

export function printKey(key: unknown): string {
  return typeof key === "string" ? JSON.stringify(shorten(key)) : print(key);
}

/** `.name`, `[0]`, `["drop-all"]` */
export function printStep(key: PropertyKey): string {
  return isIdentifier(key) ? `.${shorten(key)}` : `[${printKey(key)}]`;
}

export function shorten(text: string, longest = LONGEST_TEXT): string {
  return text.length > longest ? `${text.slice(0, longest)}…` : text;
}

function isIdentifier(key: PropertyKey): key is string {
  return typeof key === "string" && /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(key);
}

function printPrimitive(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(shorten(value));
  if (typeof value === "bigint") return shorten(`${value}n`);
  return Object.is(value, -0) ? "-0" : String(value);
}

class Printer {
  private room = ROOM;
  private readonly open: object[] = [];

  value(value: unknown): string {
    if (!isObject(value)) return this.spend(printPrimitive(value));
    if (this.open.includes(value)) return "[Circular]";
    this.open.push(value);
    try {
      return this.object(value);
    } catch {
      return UNPRINTABLE;
    } finally {
      this.open.pop();
    }
  }

  items<T>(items: Iterable<T>, count: number, printItem: (item: T) => string): string {
    const parts: string[] = [];
    for (const item of items) {
      if (parts.length === MOST_ITEMS || this.room <= 0 || this.open.length > DEEPEST) break;
      this.room -= ", ".length;
      parts.push(printItem(item));
    }
    if (parts.length < count) parts.push(parts.length === 0 ? "…" : `… ${count - parts.length} more`);
    return parts.join(", ");
  }

  private spend(text: string): string {
    this.room -= text.length;
    return text;
  }

  private object(value: object): string {
    const label = dataAt(value, LABEL);
    if (typeof label === "function") return this.spend(shorten(label()));
    const mock = stateOf(value);
    if (mock) return this.spend(`[mock ${mock.members.typeName}]`);
    if (typeof value === "function") {
      return this.spend(
        `[function ${shorten(methodOf(value)?.member.fullName ?? (String(value.name) || "(anonymous)"))}]`,
      );
    }
    const rule = ruleOf(value);
    if (rule) return this.spend(rule.describe());
    if (isAsymmetric(value)) return this.asymmetric(value);
    const name = className(value);
    const list = (items: Iterable<unknown>, count: number) => this.items(items, count, (item) => this.value(item));
    switch (kindOf(value)) {
      case "plain":
        return this.properties(value);
      case "array":
        return `${name === "Array" ? "" : `${name} `}[${list(value as unknown[], (value as unknown[]).length)}]`;
      case "set":
        return `${name} {${pad(list(value as Set<unknown>, (value as Set<unknown>).size))}}`;
      case "map":
      case "entries":
        return `${name} {${pad(this.entries(value as Map<unknown, unknown>))}}`;
      case "bytes":
        return `${name} [${list(elementsOf(value) as Uint8Array, elementsOf(value).length)}]`;
      case "scalar":
        return this.spend(printScalar(name, value));
      case "error":
        return `${name}(${this.value((value as Error).message)})${Object.keys(value).length > 0 ? ` ${this.properties(value)}` : ""}`;
      case "command":
        return `${this.spend(name)}(${this.value(dataAt(value, "input"))})`;
      case "opaque":
        return this.spend(`[${name}]`);
      case "instance":
        return printDrizzle(value, (part) => this.value(part)) ?? this.instance(name, value);
    }
  }

  private instance(name: string, value: object): string {
    return Object.keys(value).length === 0 && hasToJson(value) && !lacksItsPrivateFields(value)
      ? `${name}(${this.value(value.toJSON())})`
      : `${this.spend(name)} ${this.properties(value)}`;
  }

  private entries(map: Map<unknown, unknown>): string {
    return this.items(map, map.size ?? [...map].length, ([key, item]) => `${this.value(key)} => ${this.value(item)}`);
  }

  private properties(value: object): string {
    const keys = enumerableKeys(value);
    const fields = privateFieldsOf(value) ?? [];
    const text = this.items([...keys, ...fields], keys.length + fields.length, (key) => {
      if (typeof key === "object") return `${this.spend(labelOf(key))}: ${this.value(key.value)}`;
      const descriptor = Object.getOwnPropertyDescriptor(value, key);
      const label = isIdentifier(key) ? shorten(key) : typeof key === "symbol" ? `[${String(key)}]` : printKey(key);
      return `${this.spend(label)}: ${descriptor?.get ? "[getter]" : this.value(descriptor?.value)}`;
    });
    return `{${pad(text)}}`;
  }

  private asymmetric(matcher: AsymmetricMatcher): string {
    const own = bunMatchersFor(matcher)?.print(matcher) ?? matcher.jasmineToString?.(print);
    if (own) return this.spend(shorten(own));
    const name = matcher.toString === Object.prototype.toString ? "matcher" : String(matcher);
    if (name === "Any" || matcher.sample === undefined)
      return this.spend(shorten(matcher.toAsymmetricMatcher?.() ?? name));
    return `${name}(${this.value(matcher.sample)})`;
  }
}

function pad(text: string): string {
  return text && ` ${text} `;
}

function printScalar(name: string, value: object): string {
  if (name === "RegExp") return shorten(String(value));
  const isDate = "getTime" in value && !Number.isNaN(scalarOf(value));
  return `${name}(${isDate ? (value as Date).toISOString() : printPrimitive(scalarOf(value))})`;
}
