// A program that calls the generator, and prints what its own process was like before and after.
const names = (object) => Reflect.ownKeys(object).map(String);

const state = () => ({
  extensions: names(require.extensions),
  globals: names(globalThis),
  prototypes: [Object, Array, String, Function].map((type) => names(type.prototype)),
  modules: names(require.cache).filter((path) => !/node_modules.(mocker-ts|typescript)\b/.test(path)),
  // The compiler's client listens for `exit`, to end a compiler that is still running.
  listeners: process
    .eventNames()
    .map(String)
    .filter((name) => name !== "exit"),
  stackTraceLimit: Error.stackTraceLimit,
  env: { ...process.env },
  cwd: process.cwd(),
  exitCode: process.exitCode,
});

const before = state();
require("mocker-ts/generator")
  .generate()
  .then(({ files, problems }) => {
    const after = state();
    console.log(JSON.stringify({ before, after, mocks: files.flatMap((file) => file.mocks), problems }));
  });
