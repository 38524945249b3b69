// What the bundles of the command, of `mocker-ts/generator` and of the plugins have in common.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";

/** An esbuild plugin that edits the files that `filter` matches. It fails where an edit has stopped changing anything. */
function patch(name, filter, edit) {
  return {
    name,
    setup(bundler) {
      bundler.onLoad({ filter }, ({ path }) => {
        const source = readFileSync(path, "utf8");
        const contents = edit(source);
        if (contents === source) throw new Error(`The patch ${name} no longer applies to ${path}.`);
        return { contents, loader: "default" };
      });
    },
  };
}

export const BUNDLE = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  logLevel: "warning",
  metafile: true,
  alias: {
    // yaml's build for Node reads the environment at every token, and prints if LOG_TOKENS or LOG_STREAM is set.
    yaml: "./node_modules/yaml/browser/index.js",
    // Its main file is UMD, which hides its imports from a bundler.
    "jsonc-parser": "./node_modules/jsonc-parser/lib/esm/main.js",
  },
  plugins: [
    // Zod shares its settings and its registry with every other copy in the process, through two globals.
    patch("private-zod", /zod.v4.core.(core|registries)\.js$/, (source) =>
      source.replaceAll("globalThis", "zodGlobals").replace(/^/, "const zodGlobals = {};\n"),
    ),
    // fdir loads whichever picomatch it finds on disk, for a feature that tinyglobby does not use.
    patch("no-optional-picomatch", /fdir.dist.index\.mjs$/, (source) =>
      source.replaceAll(/^.*__require\b.*"picomatch".*$/gm, ""),
    ),
  ],
};

/** The options that give a CommonJS bundle an `import.meta.url`. */
export const AS_COMMONJS = {
  format: "cjs",
  define: { "import.meta.url": "bundleUrl", "import.meta.resolve": "undefined" },
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
};

/** Writes the declarations of these files of `src/` alone. */
export function declare(names, outDir) {
  const flags = "--ignoreConfig --noResolve --noCheck --declaration --emitDeclarationOnly --module nodenext".split(" ");
  const files = names.map((name) => `src/${name}.ts`);
  const tsc = "node_modules/typescript/bin/tsc";
  return promisify(execFile)(process.execPath, [tsc, ...flags, "--outDir", outDir, ...files]);
}
