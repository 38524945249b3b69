import { setOwn } from "../core/mock-object.js";
import { misuse } from "../core/site.js";
import type { MockConstructor, MockOptions } from "../core/types.js";
import type { DependencySpec, HarnessSpec } from "./format.js";
import type { HarnessConstructor } from "./harness-types.js";

type Values = Record<string, unknown>;

interface AnySpec {
  readonly parameters?: readonly DependencySpec[];
  readonly properties?: Readonly<Record<string, DependencySpec>>;
  build(...dependencies: unknown[]): unknown;
}

/** For generated files: the constructor of a harness, which has the dependencies of `name` and builds it from them. */
export function defineHarness<Maker>(name: string, spec: HarnessSpec<Maker>): HarnessConstructor {
  const { parameters, properties = {}, build } = spec as AnySpec;
  const dependencies = parameters ?? Object.values(properties);

  function Harness(this: Values, given: Values = {}, options?: MockOptions): void {
    const fault = faultOf(given, dependencies);
    if (fault) throw misuse(`The harness of ${name} ${fault}.`, Harness);
    for (const dependency of dependencies) {
      const held = valueFor(dependency, given, options);
      if (held) Object.defineProperty(this, dependency.name, { value: held.value, enumerable: true });
    }
    const args = parameters ? asArguments(parameters, this) : [asObject(properties, this)];
    let built: { subject: unknown } | undefined;
    Object.defineProperty(this, "subject", {
      enumerable: true,
      get: () => {
        built ??= { subject: build(...args) };
        return built.subject;
      },
    });
  }
  return Object.defineProperty(Harness, "name", { value: `${name}Harness` }) as unknown as HarnessConstructor;
}

/** The compiler says the same, but a runner may not ask it. */
function faultOf(given: Values, dependencies: readonly DependencySpec[]): string | undefined {
  const names = dependencies.map(({ name }) => name);
  const unknown = Object.keys(given).find((key) => !names.includes(key));
  if (unknown !== undefined) return `has no dependency \`${unknown}\`. It has: ${names.join(", ") || "none"}`;
  const missing = dependencies.find(({ name, mock, optional }) => !(mock || optional || Object.hasOwn(given, name)));
  return missing && `cannot mock \`${missing.name}\`, so it must be given`;
}

/** Absent for an optional dependency that has no mock and is not given. */
function valueFor(
  { name, mock, optional, rest }: DependencySpec,
  given: Values,
  options: MockOptions | undefined,
): { value: unknown } | undefined {
  const isGiven = Object.hasOwn(given, name) && (given[name] !== undefined || (!rest && (optional || !mock)));
  if (isGiven) return { value: given[name] };
  if (mock) return { value: new (mock() as MockConstructor)(undefined, options) };
  return rest ? { value: [] } : undefined;
}

function asArguments(parameters: readonly DependencySpec[], harness: Values): unknown[] {
  const args = parameters.flatMap(({ name, rest }) => {
    const value = Object.hasOwn(harness, name) ? harness[name] : undefined;
    return rest ? (value as unknown[]) : [value];
  });
  // A constructor may count its arguments.
  while (args.length > 0 && args.at(-1) === undefined) args.pop();
  return args;
}

function asObject(properties: Readonly<Record<string, DependencySpec>>, harness: Values): object {
  const object = {};
  for (const [key, { name }] of Object.entries(properties)) {
    if (Object.hasOwn(harness, name)) setOwn(object, key, harness[name]);
  }
  return object;
}
