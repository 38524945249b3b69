// What the containers of Angular and NestJS ask of a mock and of its constructor.

import type { MemberSpec, MockSpec } from "./format.js";
import type { Member } from "./members.js";

const ANGULAR_HOOK = /^ng(OnChanges|OnInit|DoCheck|DoBootstrap|After(Content|View)(Init|Checked)|OnDestroy)$/;
const NEST_HOOK = /^(onModule(Init|Destroy)|onApplication(Bootstrap|Shutdown)|beforeApplicationShutdown)$/;

/** A framework calls such a member on whatever it provides, so that is no doing of the code under test. */
export function isLifeCycleHook({ key }: Member): boolean {
  return typeof key === "string" && (ANGULAR_HOOK.test(key) || NEST_HOOK.test(key));
}

/** On the prototype of every style's mocks, the key of the mocked type's name. `func` files spell it too. */
export const TYPE_NAME = Symbol.for("mocker.type");

/** Lets a container take the constructor for a class. It may look at that before any mock is made. */
export function prepareConstructor(type: { prototype: object }, name: string, table: object, spec: MockSpec): void {
  // Angular counts the parameters as dependencies.
  Object.defineProperties(type, { name: { value: `Mock${name}` }, length: { value: 0 } });
  Object.defineProperty(type.prototype, TYPE_NAME, { value: name });
  const row: MemberSpec | undefined =
    Reflect.get(table, "ngOnDestroy") ?? Reflect.get(Object(spec.unchecked), "ngOnDestroy");
  if (!row || row.optional || row.property) return;
  // For a component's own provider, Angular calls the hook that it finds on the prototype.
  function ngOnDestroy(this: { ngOnDestroy(): unknown }): unknown {
    return this.ngOnDestroy();
  }
  Object.defineProperty(type.prototype, "ngOnDestroy", { value: ngOnDestroy, writable: true, configurable: true });
}
