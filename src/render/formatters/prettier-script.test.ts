import { expect, test } from "vitest";
import { isPlainConfig } from "./prettier-script.js";

test.each([
  'export default { semi: false, overrides: [{ files: ["*.ts"], options: { tabWidth: 4 } }] };',
  '"use strict";\n// We require this.\nmodule.exports = { "parser": "import" };',
  '/** @type {import("prettier").Config} */\nconst config = { semi: false };\nexport default config;',
  'import type { Config } from "prettier";\nexport default { semi: false } satisfies Config;',
  'import { type Config } from "prettier";\nconst config: Config = {};\nexport default config;',
])("%j is plain", (code) => expect(isPlainConfig(code)).toBe(true));

test.each([
  'export { default } from "./base.js";',
  'import base from "./base.js";\nexport default base;',
  'import "./patch.js";\nexport default {};',
  'module.exports = { ...require("./base.js") };',
  "export default { semi: process.env.SEMI === '1' };",
  "export default { [process.env.KEY]: true };",
  'const unused = {};\nexport default "./base.json";',
  'const name = "./base.json";\nexport default name;',
  "const config = {};\nconfig[Date.now()] = {};\nexport default config;",
  "export default {",
])("%j is not", (code) => expect(isPlainConfig(code)).toBe(false));
