const SCRIPTS = ["js", "cjs", "mjs", "ts", "cts", "mts"];

/** The files in which each formatter looks for its settings, apart from the package's manifest. */
export const CONFIG_NAMES = {
  prettier: [
    ".prettierrc",
    ...["json", "json5", "yaml", "yml", "toml", ...SCRIPTS].map((extension) => `.prettierrc.${extension}`),
    ...SCRIPTS.map((extension) => `prettier.config.${extension}`),
  ],
  biome: ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"],
};
