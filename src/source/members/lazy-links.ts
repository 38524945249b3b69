import type { Symbol as TsSymbol, Type } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import type { ChainTypes, Members, ObjectView, Value } from "./chain-types.js";

/** The name of a call of a link itself, as the second in `knex.with("a")("users")`. */
const CALL = "()";

/** How many instances of one declaration are followed, since a type without a name may hold new ones without end. */
const MOST_INSTANCES = 200;

/** A value that a chain can reach. */
interface Step {
  readonly type: Type;
  /** The link that gave it. Absent for the chain's first link, and under a key that is not known. */
  readonly name: string | undefined;
  /** The link that a call of it completes: `where`, if it was read as `query.where`. */
  readonly callName: string;
}

/** The names of the links that give a lazy builder, anywhere behind values of these types. Sorted. */
export function lazyLinksBehind(types: ChainTypes, firstLinks: readonly Type[]): string[] {
  const walk = new Walk(types);
  for (const type of firstLinks) walk.reach({ type, name: undefined, callName: CALL });
  return [...walk.run()].sort();
}

/**
 * Goes through the members of each generic type once, as they are declared, since a builder has new type arguments at
 * every step. A result that is a type parameter stands for every argument which that parameter is seen to get.
 */
class Walk {
  private readonly lazy = new Set<string>();
  private pending: Step[] = [];
  private readonly reached = new Set<string>();
  /** The types of which all members have been followed. */
  private readonly followed = new Set<Type>();
  private readonly instances = new Map<TsSymbol | undefined, Set<Type>>();
  private readonly parameters = new Map<Type, { given: Set<Type>; uses: Step[] }>();

  constructor(private readonly types: ChainTypes) {}

  reach(step: Step): void {
    const key = JSON.stringify([step.type.id, step.name, step.callName]);
    if (!this.reached.has(key)) this.pending.push(step);
    this.reached.add(key);
  }

  /** One level at a time, so that the compiler is asked in batches. */
  run(): ReadonlySet<string> {
    while (this.pending.length > 0) {
      const steps = this.pending;
      this.pending = [];
      const values = this.types.valuesOf(steps.map(({ type }) => type));
      const objects = steps.flatMap((step, index) => this.take(step, values[index] as Value));
      this.followMembers(objects.filter(({ declared }) => !this.followed.has(declared)));
      this.followCalls(objects);
    }
    return this.lazy;
  }

  private take(step: Step, { isLazy, objects, parameters, bindings }: Value): (ObjectView & { step: Step })[] {
    if (isLazy && step.name !== undefined) this.lazy.add(step.name);
    for (const parameter of parameters) {
      const { given, uses } = this.parameter(parameter);
      uses.push(step);
      for (const type of given) this.reach({ ...step, type });
    }
    for (const [parameter, type] of bindings) {
      const { given, uses } = this.parameter(parameter);
      if (!given.has(type)) for (const use of uses) this.reach({ ...use, type });
      given.add(type);
    }
    return objects.map((object) => ({ ...object, step }));
  }

  private followMembers(objects: readonly ObjectView[]): void {
    const admitted = objects.filter(({ origin, declared }) => this.admits(origin, declared));
    const lists = this.types.membersOf(admitted.map(({ declared }) => declared));
    for (const [index, { declared, only }] of admitted.entries()) {
      if (this.followed.has(declared)) continue;
      if (!only) this.followed.add(declared);
      const { results, properties, elements } = lists[index] as Members;
      for (const [name, type] of results) if (!only || only.has(name)) this.reach({ type, name, callName: CALL });
      for (const [name, type] of properties) if (!only || only.has(name)) this.reach({ type, name, callName: name });
      for (const type of elements) this.reach({ type, name: undefined, callName: CALL });
    }
  }

  /** A call is followed with its type arguments, which tell `where: Method<Query>` from `run: Method<Promise<Row>>`. */
  private followCalls(objects: readonly (ObjectView & { step: Step })[]): void {
    const declared = this.types.resultsOf(objects.map((each) => each.declared));
    const called = objects.filter(
      ({ only, origin, type }, index) => !only && declared[index]?.length && this.admits(origin, type),
    );
    const results = this.types.resultsOf(called.map(({ type }) => type));
    for (const [index, { step }] of called.entries())
      for (const type of results[index] ?? []) this.reach({ type, name: step.callName, callName: CALL });
  }

  private admits(origin: TsSymbol | undefined, instance: Type): boolean {
    const instances = memo(this.instances, origin, () => new Set<Type>());
    if (instances.size < MOST_INSTANCES) instances.add(instance);
    return instances.has(instance);
  }

  private parameter(type: Type): { given: Set<Type>; uses: Step[] } {
    return memo(this.parameters, type, () => ({ given: new Set(), uses: [] }));
  }
}
