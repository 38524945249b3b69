// The shape that a mock has in every style.

import { isLifeCycleHook } from "./containers.js";
import type { Member, Members } from "./members.js";

/** As an assignment would, but past any setter or read-only property that the object inherits. */
export function setOwn(target: object, key: string | number | symbol, value: unknown): void {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  if (!Reflect.defineProperty(target, key, descriptor)) Reflect.set(target, key, value);
}

/**
 * Makes `prototype` what all mocks of a type inherit. A required property with no value is an accessor there, and not
 * on the mock, because Vitest's diff runs an object's own getters.
 */
export function preparePrototype(
  prototype: object,
  members: Members,
  accessorOf: (member: Member) => PropertyDescriptor,
  functionPrototype: object,
): void {
  const { spec } = members;
  const base = members.call || members.construct ? functionPrototype : spec.instanceOf?.prototype;
  if (base) {
    Object.setPrototypeOf(prototype, base as object);
    Reflect.deleteProperty(prototype, "constructor");
  }
  if (spec.module) prepareModule(prototype, members);
  for (const member of members.keyed) {
    if (!member.spec.optional) {
      if (member.kind !== "property") continue;
      // `export *` passes on what `for in` finds, and would make any other export `undefined`.
      Object.defineProperty(prototype, member.key, Object.assign(accessorOf(member), { enumerable: !!spec.module }));
    } else if (base && member.key in prototype) {
      // The class implements this optional member, and its code must not run.
      Object.defineProperty(prototype, member.key, { value: undefined, writable: true });
    }
  }
}

/** Code that was compiled to CommonJS imports a marked object as it is, and would copy or wrap any other. */
function prepareModule(prototype: object, members: Members): void {
  inherit(prototype, "__esModule", () => true);
  // As in Node, a default import of a module with no such export gives the whole: `import fs from "node:fs"`.
  if (!members.keyed.some(({ key }) => key === "default")) inherit(prototype, "default", (mock) => mock);
}

/** Gives each mock a hidden property, which a test may still assign. */
function inherit(prototype: object, key: string, read: (mock: object) => unknown): void {
  Object.defineProperty(prototype, key, {
    configurable: true,
    get(this: object): unknown {
      return read(this);
    },
    set(this: object, value: unknown): void {
      setOwn(this, key, value);
    },
  });
}

/** Turns a function into the mock of a type that can be called or constructed. */
export function asCallableMock(callable: object, members: Members, prototype: object): object {
  const params = (members.call ?? members.construct)?.params ?? [];
  Object.defineProperties(callable, {
    name: { value: members.typeName, configurable: true },
    length: { value: params.filter((param) => !param.startsWith("...")).length, configurable: true },
  });
  for (const { key } of members.keyed) Reflect.deleteProperty(callable, key);
  return Object.setPrototypeOf(callable, prototype);
}

/** What a property gives when nothing has set it, if reading it must not fail: printers, runners and containers read these. */
export function harmlessValue(members: Members, member: Member): { value: unknown } | undefined {
  const { key, spec, holder } = member;
  if (key === "name" && holder) return { value: holder.name };
  if (key === "constructor") return { value: Object };
  if (key === "name" && (members.call || members.construct)) return { value: members.typeName };
  return typeof key === "symbol" || spec.optional || isLifeCycleHook(member) ? { value: undefined } : undefined;
}

/**
 * Whether `spyOn` has put an accessor of its own around this one. A write must then leave that in place, or the spy
 * would see no more.
 */
export function isSpiedOn(holder: object, key: string | symbol, accessor: PropertyDescriptor): boolean {
  const own = Object.getOwnPropertyDescriptor(holder, key);
  return own !== undefined && !("value" in own) && (own.get !== accessor.get || own.set !== accessor.set);
}
