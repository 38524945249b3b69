import { setOwn } from "../core/mock-object.js";
import { misuse } from "../core/site.js";
import type { MockConstructor, MockOptions } from "../core/types.js";
import { findOwnership } from "../runners/ownership.js";
import type { DependencySpec, HarnessSpec, InjectionSpec } from "./format.js";
import type { HarnessConstructor, InjectingOptions } from "./harness-types.js";
import { fillFields, inInjectionContext } from "./injection.js";

type Values = Record<string, unknown>;

interface AnySpec extends InjectionSpec {
  readonly parameters?: readonly DependencySpec[];
  readonly properties?: Readonly<Record<string, DependencySpec>>;
  build(...dependencies: unknown[]): unknown;
}

/**
 * For generated files: the constructor of a harness, which has the dependencies of `name` and builds it from them.
 *
 * @example
 * const SignUpHarness = defineHarness<typeof SignUp>("SignUp", {
 *   parameters: [{ name: "users", mock: () => MockUserRepository }, { name: "mailer", mock: () => MockMailer }],
 *   build: (users: UserRepository, mailer: Mailer) => new SignUp(users, mailer),
 * });
 */
export function defineHarness<Maker>(name: string, spec: HarnessSpec<Maker>): HarnessConstructor {
  const { parameters, properties = {}, injected = [], angular, build } = spec as AnySpec;
  const dependencies = [...(parameters ?? Object.values(properties)), ...injected];

  function Harness(this: Values, values: Values = {}, options?: InjectingOptions): void {
    const given = withOtherNames(values, dependencies);
    const fault = faultOf(given, dependencies);
    if (fault) throw misuse(`The harness of ${name} ${fault}.`, Harness);
    const provided = new Map<unknown, unknown>();
    const fields = new Map<unknown, unknown>();
    for (const dependency of dependencies) {
      const token = dependency.token?.();
      const shared = provided.get(token);
      const held = shared === undefined ? valueFor(dependency, given, options) : { value: shared };
      if (held) Object.defineProperty(this, dependency.name, { value: held.value, enumerable: true });
      if (token !== undefined) provided.set(token, held?.value);
      if (dependency.field !== undefined) fields.set(dependency.field, held?.value);
    }
    const args = parameters ? asArguments(parameters, this) : [asObject(properties, this)];
    const info = { name, test: findOwnership(name, undefined, options, Harness).owner };
    function buildSubject(): unknown {
      const make = (): unknown => build(...args);
      const subject = angular ? inInjectionContext(info, angular, provided, options?.injector, make) : make();
      fillFields(info, subject, fields);
      return subject;
    }
    let built: { subject: unknown } | undefined;
    Object.defineProperty(this, "subject", {
      enumerable: true,
      get: () => {
        built ??= { subject: buildSubject() };
        return built.subject;
      },
    });
  }
  return Object.defineProperty(Harness, "name", { value: `${name}Harness` }) as unknown as HarnessConstructor;
}

/** Dependencies that have one token are one value, so what is given for one of them is given for all. */
function withOtherNames(given: Values, dependencies: readonly DependencySpec[]): Values {
  const all = { ...given };
  for (const { name, token } of dependencies) {
    const other = token && dependencies.find((each) => Object.hasOwn(given, each.name) && each.token?.() === token());
    if (other) all[name] = given[other.name];
  }
  return all;
}

/** The compiler says the same, but a runner may not ask it. */
function faultOf(given: Values, dependencies: readonly DependencySpec[]): string | undefined {
  const names = dependencies.map(({ name }) => name);
  const unknown = Object.keys(given).find((key) => !names.includes(key));
  if (unknown !== undefined) return `has no dependency \`${unknown}\`. It has: ${names.join(", ") || "none"}`;
  const missing = dependencies.find(
    (each) => !(each.mock || each.default || each.optional || Object.hasOwn(given, each.name)),
  );
  return (
    missing &&
    `cannot mock \`${missing.name}\`, so it must be given. Pass \`{ ${missing.name}: ... }\` to the constructor, with a builder for plain data`
  );
}

/** Absent for an optional dependency that has no mock and is not given. */
function valueFor(
  { name, mock, default: byDefault, optional, rest }: DependencySpec,
  given: Values,
  options: MockOptions | undefined,
): { value: unknown } | undefined {
  const isGiven =
    Object.hasOwn(given, name) && (given[name] !== undefined || (!rest && (optional || !(mock || byDefault))));
  if (isGiven) return { value: given[name] };
  if (mock) return { value: new (mock() as MockConstructor)(undefined, options) };
  if (byDefault) return { value: byDefault()() };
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
