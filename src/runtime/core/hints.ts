// The compiler prints a parameter's type when an argument does not fit, so these put the cause in that type. Each is
// one member of a union, so a right argument still fits the other member while `R` is generic.

/** `Text` if the result `R` is no promise. */
export type UnlessAsync<R, Text> = unknown extends R
  ? never
  : [Extract<R, PromiseLike<unknown>>] extends [never]
    ? Text
    : never;

/** A second list of arguments if `R` is `void`. With only one, a call that has none would just be told their number. */
// biome-ignore lint/suspicious/noConfusingVoidType: it is a result that is meant
export type WhenVoid<R, Text> = unknown extends R ? never : [R] extends [void] ? [cause: Text] : never;

/** Shows the text if `R` is a promise, and lets in no value that `R` does not. */
export type WhenAsync<R> = R extends PromiseLike<unknown> ? UseResolves<BareValue, R> : never;

type BareValue = "This is a promise: for a bare value, use resolves, not returns";

/** An error for an object literal prints only object types, and a long error only this one's name. */
type UseResolves<Text extends string, R> = R & { readonly [K in Text]?: never };
