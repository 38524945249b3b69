// What the test-time library costs beside other mocking libraries.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Substitute } from "@fluffy-spoon/substitute";
import mockito from "ts-mockito";
import { mock as mockExtended } from "vitest-mock-extended";
import { defineMock, verifyAll } from "../dist/runtime/esm/index.js";
import { alternate } from "./medians.mjs";

const ROUNDS = 31;
const IMPORT_ROUNDS = 9;
const METHODS = Array.from({ length: 20 }, (_, index) => `method${index}`);
const table = Object.fromEntries(METHODS.map((name) => [name, { params: ["id"], zero: "number" }]));
const MockWide = defineMock("Wide", table);

/** Each makes a mock of a 20-method interface on which `method7("a")` gives 1. */
const LIBRARIES = {
  mocker() {
    const mock = new MockWide();
    mock.EXPECT().method7("a").returns(1);
    return mock;
  },
  substitute() {
    const mock = Substitute.for();
    mock.method7("a").returns(1);
    return mock;
  },
  "ts-mockito"() {
    const mock = mockito.mock();
    mockito.when(mock.method7("a")).thenReturn(1);
    return mockito.instance(mock);
  },
  "vitest-mock-extended"() {
    const mock = mockExtended();
    mock.method7.calledWith("a").mockReturnValue(1);
    return mock;
  },
};

function call(mock) {
  if (mock.method7("a") !== 1) throw new Error("A mock gave the wrong answer");
}

function microsecondsEach(count, action) {
  const start = performance.now();
  for (let index = 0; index < count; index++) action();
  return ((performance.now() - start) * 1000) / count;
}

function forEachLibrary(measure) {
  function round(make) {
    const microseconds = measure(make);
    // As at the end of a test, this lets go of the mocks.
    verifyAll();
    return microseconds;
  }
  return Object.fromEntries(Object.entries(LIBRARIES).map(([name, make]) => [name, () => round(make)]));
}

function timeCalls(mock, count) {
  return microsecondsEach(count, () => call(mock));
}

/** In a new process that has loaded Vitest already, as a test's has. `folder` holds the library's own copy of it. */
function microsecondsToImport(specifier, folder) {
  const script = `await import("vitest");
    const start = performance.now();
    await import(${JSON.stringify(specifier)});
    console.log((performance.now() - start) * 1000);`;
  const cwd = fileURLToPath(new URL(folder, import.meta.url));
  return Number(execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd }));
}

/** The baseline is the fastest of the contenders beside mocker. */
function row(name, { mocker, ...others }) {
  const [[baselineName, baseline]] = Object.entries(others).toSorted(([, a], [, b]) => a - b);
  return { name, mocker, baseline, baselineName };
}

/** Returns rows of `{ name, mocker, baseline, baselineName }`, with the median microseconds of each side. */
export function measureRuntime() {
  const making = alternate(
    ROUNDS,
    forEachLibrary((make) => microsecondsEach(500, () => call(make()))),
  );
  const calling = alternate(
    ROUNDS,
    forEachLibrary((make) => timeCalls(make(), 1000)),
  );

  const worn = LIBRARIES.mocker();
  timeCalls(worn, 1_000_000);
  const ageing = alternate(ROUNDS, {
    mocker: () => timeCalls(worn, 1000),
    "a new mock": () => timeCalls(LIBRARIES.mocker(), 1000),
  });

  const importing = alternate(IMPORT_ROUNDS, {
    mocker: () => microsecondsToImport("./dist/runtime/esm/vitest.js", ".."),
    "vitest-mock-extended": () => microsecondsToImport("vitest-mock-extended", "."),
  });

  return [
    row("a 20-method mock: make it, set one expectation, call it", making),
    row("one call", calling),
    row("one call, after a million", ageing),
    row("importing mocker-ts/vitest", importing),
  ];
}
