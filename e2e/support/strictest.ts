/** The flags that generated files promise to compile under. `isOldest` leaves out those that TypeScript 5.4 lacks. */
export function strictest(isOldest = false): Record<string, unknown> {
  return {
    strict: true,
    verbatimModuleSyntax: true,
    exactOptionalPropertyTypes: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noUncheckedIndexedAccess: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    declaration: true,
    ...(!isOldest && { isolatedDeclarations: true, erasableSyntaxOnly: true }),
  };
}
