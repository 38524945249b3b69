// Does for a harness's subject what Angular's or NestJS's container would.

import { failUse } from "../answers/placeholder.js";
import { setOwn } from "../core/mock-object.js";
import type { TestRun } from "../core/test-run.js";
import { isObject } from "../core/values.js";
import type { AngularSpec, Injector } from "./format.js";

/** What a failure says of the subject, and the test that it fails. */
interface SubjectInfo {
  /** The name of the class or the factory. */
  readonly name: string;
  readonly test: TestRun | undefined;
}

const NOT_FOUND = Object.freeze({});
const IF_STALE = "If that is new, the harness is stale: run `mocker generate`.";

/** Runs `build` where Angular's `inject()` gives the `provided` values, and for other tokens asks `parent`. */
export function inInjectionContext(
  info: SubjectInfo,
  angular: AngularSpec,
  provided: ReadonlyMap<unknown, unknown>,
  parent: Injector | undefined,
  build: () => unknown,
): unknown {
  // An empty injector has a `DestroyRef`, and makes none of the application's real services.
  const others = parent ?? angular.Injector.create({ providers: [] });
  function get(token: unknown, ifNotFound?: unknown, options?: unknown): unknown {
    if (token === angular.Injector) return injector;
    const description = typeof token === "function" ? token.name : String(token);
    // `null` is what `inject()` gives for an optional token that nothing provides.
    for (const key of [token, description]) if (provided.has(key)) return provided.get(key) ?? null;
    const value: unknown = Reflect.apply(others.get, others, [token, NOT_FOUND, options]);
    if (value !== NOT_FOUND) return value;
    if (ifNotFound !== undefined && ifNotFound !== angular.Injector.THROW_IF_NOT_FOUND) return ifNotFound;
    const advice = (): string[] => [
      `The harness has no dependency for this token. ${IF_STALE}`,
      "mocker does not see a token that a package's code injects, as effect() does, nor one that is computed or that it cannot import.",
      "An injector can provide those: give the harness the options { injector: TestBed.inject(Injector) }.",
    ];
    throw failUse({ test: info.test, advice }, `Nothing provides ${description} to ${info.name}`, get);
  }
  const injector = { get };
  return Reflect.apply(angular.runInInjectionContext, undefined, [injector, build]);
}

/** Assigns the fields as NestJS does. One that NestJS would fill too, and the harness lacks, fails when it is read. */
export function fillFields(info: SubjectInfo, subject: unknown, fields: ReadonlyMap<unknown, unknown>): void {
  if (!isObject(subject)) return;
  for (const [key, value] of fields) if (value !== undefined && value !== null) subject[key as string] = value;
  const optional = nestMetadata<unknown>("optional:properties_metadata", subject);
  for (const { key } of nestMetadata<{ key: string | symbol }>("self:properties_metadata", subject)) {
    if (fields.has(key) || optional.includes(key) || subject[key] !== undefined) continue;
    const advice = (): string[] => [
      `NestJS injects it, but the harness has no such dependency. ${IF_STALE}`,
      "mocker cannot see into a package's decorator or base class. For such a field, assign a value to the subject.",
    ];
    function get(): never {
      throw failUse({ test: info.test, advice }, `Unexpected read: ${info.name}.${String(key)}`, get);
    }
    const set = (value: unknown): void => setOwn(subject, key, value);
    Reflect.defineProperty(subject, key, { get, set, enumerable: false, configurable: true });
  }
}

/** What NestJS's decorators have noted on the subject's class or a base, with `reflect-metadata`. */
function nestMetadata<T>(key: string, subject: object): readonly T[] {
  const read: unknown = Reflect.get(Reflect, "getMetadata");
  if (typeof read !== "function") return [];
  // A factory may give a mock, whose own `constructor` must not be read.
  const type: unknown = Object.getPrototypeOf(subject)?.constructor;
  return (typeof type === "function" && read(key, type)) || [];
}
