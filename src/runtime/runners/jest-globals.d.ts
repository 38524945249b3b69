// Jest serves this module itself, so it need not be installed.
declare module "@jest/globals" {
  export const beforeEach: import("./jest.js").JestGlobals["beforeEach"];
  export const afterEach: import("./jest.js").JestGlobals["afterEach"];
  export const expect: import("./jest.js").JestGlobals["expect"];
  export namespace jest {
    type Mock<F> = F & import("../core/runner.js").RunnerSpy & { mockName(name: string): unknown };
    function fn<F>(implementation?: F): Mock<F>;
  }
}
