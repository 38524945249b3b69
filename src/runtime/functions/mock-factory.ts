import { makePlaceholder } from "../answers/placeholder.js";
import { hasLabel, stateOf } from "../core/brand.js";
import { TYPE_NAME } from "../core/containers.js";
import { callerSite, misuse, placeOf } from "../core/site.js";
import { isObject } from "../core/values.js";
import { print } from "../matching/print.js";

/**
 * For NestJS's `useMocker`. Takes mocks or their constructors, each of which serves the token that has its type's name,
 * and `[token, value]` for any other token. A dependency that is not listed must stay unused.
 *
 * @example
 * Test.createTestingModule({ providers: [SignUp] }).useMocker(mockFactory(users, MockMailer, ["REGION", "eu"]));
 */
export function mockFactory(
  ...mocks: (object | readonly [token: unknown, value: unknown])[]
): (token?: unknown) => unknown {
  const site = callerSite();
  const byToken = new Map<unknown, unknown>();
  const byName = new Map<string, object>();
  for (const each of mocks) {
    if (Array.isArray(each) && each.length === 2) byToken.set(each[0], each[1]);
    else byName.set(freeName(each, byName), each);
  }

  // Nest asks again for each consumer that it is building at the time, and all must get the same mock.
  const made = new Map<unknown, object>();
  return (token) => {
    const name = nameOfToken(token);
    if (!byToken.has(token) && !byName.has(simplified(name))) {
      const advice = `Add its mock to mockFactory at ${placeOf(site)}, as [token, mock] if the token has another name than the type.`;
      return makePlaceholder({ label: `${name}, which has no mock`, isDependency: true, advice: () => [advice] });
    }
    const listed = byToken.has(token) ? byToken.get(token) : byName.get(simplified(name));
    if (!isMockConstructor(listed)) return listed;
    const known = made.get(token);
    const mock = known && !stateOf(known)?.owner?.isOver ? known : new listed();
    made.set(token, mock);
    return mock;
  };
}

function freeName(mock: unknown, taken: ReadonlyMap<string, unknown>): string {
  const name = typeNameOf(isMockConstructor(mock) ? mock.prototype : mock);
  if (name === undefined) {
    const problem = `mockFactory takes mocks and their constructors, not ${print(mock)}.`;
    throw misuse(`${problem} Give any other value with its token: [token, value].`, mockFactory);
  }
  if (!taken.has(simplified(name))) return simplified(name);
  throw misuse(`mockFactory was given two mocks of ${name}. Give each with its token: [token, mock].`, mockFactory);
}

function typeNameOf(mock: unknown): string | undefined {
  const name = stateOf(mock)?.members.typeName ?? (isObject(mock) ? mock[TYPE_NAME] : undefined);
  return typeof name === "string" ? name : undefined;
}

function isMockConstructor(value: unknown): value is new () => object {
  if (typeof value !== "function" || hasLabel(value)) return false;
  return !typeNameOf(value) && Object.hasOwn(Object(value.prototype), TYPE_NAME);
}

function nameOfToken(token: unknown): string {
  if (typeof token === "function") return token.name;
  return typeof token === "symbol" ? (token.description ?? "") : String(token);
}

/** `PAYMENT_GATEWAY` and `PaymentGateway` are one name. */
function simplified(name: string): string {
  return name.replace(/[-_ ]/g, "").toLowerCase();
}
