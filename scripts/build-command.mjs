import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BUNDLE, patch } from "./bundling.mjs";

const COMMON = { ...BUNDLE, outdir: "dist/cli", format: "cjs" };

/** The compiler's client finds its executable from the place of its own file, which the bundle does not keep. */
const findCompiler = patch("find-compiler", /typescript.lib.getExePath\.js$/, (source) =>
  source
    .replaceAll("import.meta.url", 'url.pathToFileURL(path.join(manifest(), "../lib/getExePath.js"))')
    // At the top of the file, since the branch for Yarn has a `require` of its own.
    .replace("export default", 'const manifest = () => require.resolve("typescript/package.json");\n$&'),
);

/** Bundles the command with its dependencies: loading them file by file takes longer than a small run. */
export async function buildCommand() {
  const launcher = await build({ ...COMMON, entryPoints: ["src/cli/mocker.ts"], external: ["./main.js"] });
  const main = await build({
    ...COMMON,
    entryPoints: ["src/cli/main.ts"],
    external: ["typescript/package.json"],
    alias: { ...BUNDLE.alias, "string-width": "./src/cli/plain-width.ts" },
    define: { "import.meta.url": "bundleUrl", "import.meta.resolve": "undefined" },
    minifyWhitespace: true,
    banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [...BUNDLE.plugins, findCompiler],
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  return [launcher.metafile, main.metafile];
}
