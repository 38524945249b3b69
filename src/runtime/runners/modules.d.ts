// What the library uses of the runners' modules, none of which need be installed here.

declare module "@jest/globals" {
  export const afterEach: unknown;
  export const expect: import("./jest.js").JestExpect;
  export namespace jest {
    type Mock<F> = F & import("../core/runner.js").RunnerSpy & { mockName(name: string): unknown };
    type SpiedFunction<F> = Omit<Mock<F>, never>;
    function requireActual(specifier: string): unknown;
    function fn<F>(implementation?: F): Mock<F>;
  }
}

declare module "bun:test" {
  const bun: import("./bun.js").BunTestModule;
  export = bun;
}

declare module "mocha" {
  const mocha: import("./mocha.js").MochaModule;
  export default mocha;
}
