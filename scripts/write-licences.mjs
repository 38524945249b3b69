import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const RULE = "=".repeat(80);

/** Writes the licence and notices of each package that has code in the bundles which these esbuild metafiles describe. */
export function writeLicences(metafiles) {
  const bundled = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([path, { bytesInOutput }]) => bytesInOutput > 0 && path.includes("node_modules/"));
  const folders = new Set(bundled.map(([path]) => packageOf(path)));
  const text = [...new Set([...folders].map(sectionFor))].sort().join("\n");
  writeFileSync("dist/THIRD-PARTY-LICENSES.txt", `mocker's bundles contain code from these packages.\n\n${text}`);
}

/** The nearest folder whose package.json has a name. Some have one that only sets `type`. */
function packageOf(path) {
  const folder = dirname(path);
  if (folder === path) throw new Error("A bundled file belongs to no package.");
  return manifestIn(folder)?.name ? folder : packageOf(folder);
}

function manifestIn(folder) {
  const path = join(folder, "package.json");
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : undefined;
}

function sectionFor(folder) {
  const manifest = manifestIn(folder);
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying)\b/i.test(file));
  const texts = files.sort().map((file) => readFileSync(join(folder, file), "utf8").trim());
  const text = texts.length > 0 ? texts.join("\n\n") : declaredLicence(manifest);
  return `${RULE}\n${manifest.name} ${manifest.version} (${manifest.license})\n${RULE}\n\n${text}\n`;
}

/** For a package that names its licence and ships no text of it. mocker's own LICENSE has the MIT terms. */
function declaredLicence({ name, license, author }) {
  if (license !== "MIT" || !author) throw new Error(`${name} is bundled, and has no licence text to ship.`);
  const [terms] = /^Permission is hereby granted.*/ms.exec(readFileSync("LICENSE", "utf8"));
  const lead = "The package has no licence file. Its package.json names this author and the MIT licence.";
  return `${lead}\n\nCopyright (c) ${author.name ?? author}\n\n${terms.trim()}`;
}
