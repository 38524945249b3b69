// The factories of `jest.mock` and `vi.mock`, which run before the imports below them.

const CALL = /\b(?:jest|vi|vitest)\s*\.\s*(?:mock|doMock|hoisted|unstable_mockModule)\s*[(<]/;
/** Such a call is taken to end at the next line with no indent. */
const WHOLE_CALLS = new RegExp(`${CALL.source}.*(?:\\r?\\n[ \\t].*|\\r?\\n(?=\\r?\\n))*`, "g");

/** Whether the text may mock a module. A factory can call any function of its file. */
export function hasFactory(text: string): boolean {
  return CALL.test(text);
}

/** Whether the offset may be inside a call such as `jest.mock(...)`. */
export function isInFactory(text: string, offset: number): boolean {
  return [...text.matchAll(WHOLE_CALLS)].some((call) => call.index < offset && offset < call.index + call[0].length);
}
