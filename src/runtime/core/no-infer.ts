// biome-ignore lint/suspicious/noTsIgnore: only older compilers find an error
/** @ts-ignore Before TypeScript 5.4 there is no such type, and this is `any`. */
type BuiltIn<T> = globalThis.NoInfer<T>;

/** The compiler's own `NoInfer` where it has one, and else the nearest thing. The library's types must use this one. */
export type NoInfer<T> = unknown extends BuiltIn<true> ? [T][T extends unknown ? 0 : never] : BuiltIn<T>;
