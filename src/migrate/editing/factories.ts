const CALLS = /\b(?:jest|vi)\s*\.\s*(?:mock|doMock|hoisted)\s*\(.*(?:\r?\n[ \t].*|\r?\n(?=\r?\n))*/g;

/** Whether the text may mock a module. A factory can call any function of its file. */
export function hasFactory(text: string): boolean {
  return /\b(?:jest|vi|vitest)\s*\.\s*(?:mock|doMock|hoisted|unstable_mockModule)\s*[(<]/.test(text);
}

/** Whether the offset may be inside a call such as `jest.mock(...)`, which is taken to end at the next line with no indent. */
export function isInFactory(text: string, offset: number): boolean {
  return [...text.matchAll(CALLS)].some((call) => call.index < offset && offset < call.index + call[0].length);
}
