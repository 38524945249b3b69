import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const COMMON = {
  outdir: "dist/cli",
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
};

/** The compiler's client finds its executable from the place of its own file, which the bundle does not keep. */
const findCompiler = {
  name: "find-compiler",
  setup(bundler) {
    const place = 'url.pathToFileURL(path.join(require.resolve("typescript/package.json"), "../lib/getExePath.js"))';
    bundler.onLoad({ filter: /typescript.lib.getExePath\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("import.meta.url", place),
    }));
  },
};

/** The bundle is one function, which src/cli/mocker.ts calls. It imports a formatter through its last argument. */
const importThroughLauncher = {
  name: "import-through-launcher",
  setup(bundler) {
    bundler.onLoad({ filter: /src.render.formatters.prettier\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace("await import(", "await importModule("),
      loader: "ts",
    }));
  },
};

/** Bundles the command with its dependencies: loading them file by file takes longer than a small run. */
export async function buildCommand() {
  await build({ ...COMMON, entryPoints: ["src/cli/mocker.ts"] });
  await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    external: ["typescript/package.json"],
    // yaml's build for Node reads the environment at every token, and prints each one if LOG_TOKENS is set.
    alias: { "string-width": "./src/cli/plain-width.ts", yaml: "./node_modules/yaml/browser/index.js" },
    define: { "import.meta.url": "bundleUrl", "import.meta.resolve": "undefined" },
    supported: { "dynamic-import": false },
    minifyWhitespace: true,
    banner: {
      js: '(function (require, bundlePath, importModule) { "use strict"; const bundleUrl = require("node:url").pathToFileURL(bundlePath).href;',
    },
    footer: { js: "})" },
    plugins: [findCompiler, importThroughLauncher],
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
}
