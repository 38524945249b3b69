// `#private` fields that no getter shows can still be seen in what the object makes of itself.

import { isPlatformPrototype, ownConstructor } from "./getters.js";
import type { Derivation } from "./pair.js";

/** The last is how Kysely's `sql` fragments and subqueries show themselves. */
const FORMS = ["toString", "valueOf", "toOperationNode"].map((name) => ({
  name,
  label: () => `.${name}()`,
  from: (value: Record<string, () => unknown>) => value[name]?.(),
}));

/** A `#field`, or what TypeScript, esbuild and Babel make of one for older engines. */
const PRIVATE_FIELD = /\.#[\w$]|__privateAdd|[cC]lassPrivateField|class_private_field/;

const byPrototype = new WeakMap<object, readonly Derivation[]>();

/** Nothing for a class with no private fields: its properties say all, and may hold matchers that text would lose. */
export function formsOfHiddenState(value: object): readonly Derivation[] {
  const prototype = Object.getPrototypeOf(value);
  let forms = byPrototype.get(prototype);
  if (!forms) {
    const own: object[] = [];
    for (let each = prototype; each && !isPlatformPrototype(each); each = Object.getPrototypeOf(each)) own.push(each);
    const hasPrivateFields = own.some((each) => PRIVATE_FIELD.test(sourceOf(each)));
    forms = hasPrivateFields ? FORMS.filter(({ name }) => own.some((each) => Object.hasOwn(each, name))) : [];
    byPrototype.set(prototype, forms);
  }
  return forms;
}

export function isFormOfHiddenState(step: unknown): boolean {
  return FORMS.some((form) => form === step);
}

function sourceOf(prototype: object): string {
  const type = ownConstructor(prototype);
  return typeof type === "function" ? Function.prototype.toString.call(type) : "";
}
