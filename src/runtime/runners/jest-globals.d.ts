// Jest serves this module itself, so it need not be installed.
declare module "@jest/globals" {
  export const beforeEach: import("./jest.js").JestGlobals["beforeEach"];
  export const afterEach: import("./jest.js").JestGlobals["afterEach"];
  export const expect: import("./jest.js").JestGlobals["expect"];
  export const jest: { fn(): import("../core/runner.js").RunnerSpy };
}
