// Spy mocks with the `unstubbed` option. Each is a Proxy, as in the libraries whose tests it takes over.

import { connectProperty } from "../calls/connect.js";
import { makeExpect } from "../calls/expecter.js";
import { invoke } from "../calls/invoke.js";
import { addMethod } from "../calls/methods.js";
import { MOCK_EXTENDED_MARK, methodOf, STATE, stateOf } from "../core/brand.js";
import { isLifeCycleHook } from "../core/containers.js";
import type { ApiOf, LooseOptions, LooseSpec, SpyKind } from "../core/loose-types.js";
import { type Member, zeroValue } from "../core/members.js";
import { setOwn } from "../core/mock-object.js";
import type { Ownership } from "../core/mock-state.js";
import type { Runner } from "../core/runner.js";
import { misuse } from "../core/site.js";
import type { MockConstructor } from "../core/types.js";
import { type AnyFunction, isObject } from "../core/values.js";
import { LooseHandler, loosenValues, looseObject, type Parent } from "../spies/loose-object.js";
import { LOOSE_RULES, type LooseRules } from "../spies/loose-rules.js";
import { type Implementation, isChainable, type MakeSpy } from "../spies/runner-spies.js";
import type { Defaults } from "../spies/spied-method.js";
import { findSpyOwnership, SpyState } from "../spies/spy-state.js";
import { type Blueprint, mockDefiner } from "./expect.js";

export type DefineLoose = ApiOf<SpyKind>["defineLooseMock"];

export function looseDefiner(runner: Runner, makeSpy: MakeSpy): DefineLoose {
  return mockDefiner(runner, {
    functionPrototype: Function.prototype,
    findOwnership: findSpyOwnership,
    makeState: (blueprint, ownership) => new LooseState(blueprint, ownership, makeSpy),
    build: (state, _, initial, options) => (state as LooseState).build(initial, options),
  });
}

class LooseState extends SpyState {
  readonly isLoose = true;
  private readonly rules: LooseRules;
  private handler!: RootHandler;
  private fallback: Implementation | undefined;
  private memberCount: number;

  constructor(
    readonly blueprint: Blueprint,
    ownership: Ownership,
    makeSpy: MakeSpy,
  ) {
    super(blueprint.members, blueprint.accessor, ownership, makeSpy);
    this.rules = LOOSE_RULES[(blueprint.members.spec as LooseSpec).unstubbed];
    // Past the table come a call and a construction.
    this.memberCount = blueprint.members.all.length + 2;
  }

  /** The mock is a view of `initial` itself, so it may show later changes to that object. A module's has a copy. */
  build(initial: unknown, options: LooseOptions | undefined): void {
    const { call, construct } = this.members;
    const main = call ?? construct;
    this.fallback = options?.fallback;
    let target: object = isObject(initial) ? initial : {};
    if (main) {
      if (typeof initial === "function") this.setup.give(main, initial);
      const { method } = this.spyOn(main, this.defaultsOf(main), construct);
      target = typeof initial === "function" ? method : Object.assign(method, initial);
    } else if (!Object.isExtensible(target) || this.members.spec.module) {
      target = Object.assign(Object.create(Object.getPrototypeOf(target)), target);
    }
    const root = this.parentAt("");
    if (this.rules.keeps === "data" && !main) loosenValues(target, root);
    this.handler = new RootHandler(root, this, main !== undefined && !this.rules.isDeep);
    this.mock = new Proxy(target, this.handler);
    for (const { key, spec } of this.blueprint.nested.filter(({ key }) => !(key in target))) {
      const child = new (spec.nested as MockConstructor)(undefined, options);
      this.handler.children.set(key, child);
      this.nested = [...this.nested, { key, state: stateOf(child) as LooseState }];
    }
    // `export *` lists a module's exports before anything reads them.
    for (const { key, kind, spec } of this.members.spec.module ? this.members.keyed : []) {
      if ((kind === "method" || spec.nested) && !(key in target)) setOwn(target, key, Reflect.get(this.mock, key));
    }
  }

  /** A function that the test gave or assigned gets a spy in front of it, once an expectation needs to see its calls. */
  methodFor(member: Member): object {
    const holder = member.holder ? this.methodFor(member.holder) : this.mock;
    const present = Reflect.get(holder, member.key);
    const isReady = methodOf(present)?.state === this;
    const spy = isReady ? present : this.spyFor(member, typeof present === "function" ? present : undefined);
    if (member.own) this.holders = (this.holders ?? new Map()).set(member, spy);
    if (member.holder || !isReady) addMethod(holder, this, member, spy);
    if (!member.holder) this.handler.children.set(member.key, spy);
    return spy;
  }

  connect(member: Member): void {
    if (member.kind === "method") this.methodFor(member);
    else if (member.holder) connectProperty(this, member);
  }

  /** Of a type with no generated table, `EXPECT()` has whatever method is asked for. */
  expecter(): object {
    if (this.members.keyed.length > 0 || this.members.call) return this.blueprint.makeExpecter(this);
    const get = (_: unknown, key: string | symbol): unknown => {
      const { member } = methodOf(this.methodFor(this.memberAt("", key))) as { member: Member };
      return makeExpect(this, member, member);
    };
    return new Proxy({}, { get });
  }

  hasDefault(): boolean {
    return true;
  }

  protected unsetProperty(): undefined {
    return undefined;
  }

  /** `path` leads from the mock to the object: `billing.cards`. */
  private parentAt(path: string): Parent {
    return {
      rules: this.rules,
      spyFor: (key, given) => this.spyFor(this.memberAt(path, key), given),
      wrap: (spy) => this.makeSpy(path, spy),
      under: (key) => this.parentAt(this.memberAt(path, key).name),
    };
  }

  /** The table's method, or else a member that is made for this key. */
  private memberAt(path: string, key: string | symbol): Member {
    const name = path ? `${path}.${String(key)}` : String(key);
    const listed = path ? this.members.all.find((each) => each.name === name) : this.blueprint.byKey.get(key);
    if (listed?.kind === "method") return listed;
    const fullName = `${this.members.typeName}.${name}`;
    const [index, spec] = [this.memberCount++, { zero: "void" } as const];
    return { index, key: path ? name : key, kind: "method", name, fullName, params: [], arity: Infinity, spec };
  }

  private spyFor(member: Member, given?: Implementation): object {
    const { rules } = this;
    if (!given) {
      const { method } = this.spyOn(member, this.defaultsOf(member));
      return rules.isDeep ? looseObject(method, this.parentAt(member.name)) : method;
    }
    const defaults: Defaults = { unstubbed: () => undefined };
    if (isChainable(given)) defaults.spy = given;
    else if (rules.keeps !== "data") defaults.untilReset = given;
    else defaults.always = given;
    return this.spyOn(member, defaults).method;
  }

  private defaultsOf({ name, fullName }: Member): Defaults {
    const { rules, fallback } = this;
    let result: object | undefined;
    switch (rules.answer) {
      case "undefined":
        return { unstubbed: () => undefined, untilReset: fallback };
      case "object until reset":
        return {
          unstubbed: () => undefined,
          untilReset: fallback ?? (() => (result ??= looseObject({}, this.parentAt(`${name}()`)))),
        };
      case "spy":
        return {
          unstubbed: () => (result ??= this.spyFor(this.memberAt("", `${name}()`))),
          untilReset: fallback,
          fillsUndefined: !fallback,
        };
      case "error": {
        const unstubbed = (called: Member, entry: AnyFunction): unknown => {
          if (isLifeCycleHook(called)) return zeroValue(called, this.mock);
          throw misuse(`${fullName} was called without being explicitly stubbed.`, entry);
        };
        return { unstubbed, untilReset: fallback, fillsUndefined: !fallback };
      }
    }
  }
}

/** The mock itself also has its state, `EXPECT`, and properties whose reads may be expected. */
class RootHandler extends LooseHandler {
  constructor(
    parent: Parent,
    private readonly state: LooseState,
    /** It has no members but those of its type, as a plain spy has none. */
    private readonly isClosed: boolean,
  ) {
    super(parent);
  }

  override get(target: object, key: string | symbol, receiver: unknown): unknown {
    const { state } = this;
    if (key === STATE) return () => state;
    if (key === state.accessor) return () => state.expecter();
    // The mock-extended libraries reset a function itself only if it lacks the mark.
    if (key === MOCK_EXTENDED_MARK && typeof target === "function") return undefined;
    const member = state.blueprint.byKey.get(key);
    if (state.members.spec.module && !member && !(key in target)) {
      if (key === "__esModule") return true;
      if (key === "default") return state.mock;
    }
    if (member?.kind === "property") {
      state.beforeCall();
      const isDelegated = state.setup.delegates(member) && !member.spec.nested;
      if (state.setup.has(member) || isDelegated) return invoke(state, member, receiver, [], this.get);
    }
    return this.isClosed && !member ? Reflect.get(target, key, receiver) : super.get(target, key, receiver);
  }

  /** Vitest refuses an import that a module's mock does not say it has. */
  override has(target: object, key: string | symbol): boolean {
    const { members, byKey, accessor } = this.state.blueprint;
    return (
      super.has(target, key) ||
      (members.spec.module === true && (byKey.has(key) || key === "default" || key === accessor))
    );
  }

  getOwnPropertyDescriptor(target: object, key: string | symbol): PropertyDescriptor | undefined {
    return key === STATE
      ? { value: () => this.state, configurable: true }
      : Reflect.getOwnPropertyDescriptor(target, key);
  }

  getPrototypeOf(target: object): object | null {
    return (this.state.members.spec.instanceOf?.prototype as object | undefined) ?? Reflect.getPrototypeOf(target);
  }
}
