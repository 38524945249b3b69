import { dirname, join } from "node:path";
import type { Import } from "../../model/described.js";
import { portable } from "../../shared/paths.js";
import { type Code, quote } from "../data/code.js";
import { FileScope, type ImportStyle, NO_LOCALS } from "../names/file-scope.js";
import type { Compiler, VirtualFiles } from "../program/compiler.js";
import type { Project } from "../program/project.js";

/** Type aliases to try beside one output file. */
export interface Probe {
  path: string;
  style: ImportStyle;
  /** What follows each alias's name: type parameters, `=` and a type. */
  aliases: Code[];
}

/** For each probe, the compiler's first complaint about each alias, if it has one. */
export function runProbes(compiler: Compiler, project: Project, probes: readonly Probe[]): (string | undefined)[][] {
  const files: VirtualFiles = new Map();
  const paths = probes.map(({ path, style, aliases }, index) => {
    const scope = new FileScope(style, []);
    const lines = aliases.map(
      (code, line) =>
        `export type ${scope.declare(`Probe${line}`)}${scope.write(code, scope.bindAll(code, NO_LOCALS))};`,
    );
    const { imports, helperTypes } = scope.summary();
    const probePath = virtualPath(path, `probe-${index}`);
    files.set(
      probePath,
      [...lines, ...imports.map(importLine), ...helperTypes.map(({ declaration }) => declaration)].join("\n"),
    );
    return probePath;
  });
  const complaints = new Map<string, string>();
  for (const { fileName, startPosition, text } of compiler.check(project.program, files).reverse()) {
    complaints.set(`${fileName} ${startPosition?.line}`, text);
  }
  return probes.map(({ aliases }, index) => aliases.map((_, line) => complaints.get(`${paths[index]} ${line}`)));
}

/** A file beside the output file and of its module format. It is no `.d.ts` file, which the compiler would not check. */
export function virtualPath(output: string, name: string): string {
  return portable(join(dirname(output), `mocker-${name}.virtual${/\.[cm]ts$/.exec(output)?.[0] ?? ".ts"}`));
}

function importLine({ imported, local, specifier, needsImportMode }: Import): string {
  if (imported === "=") return `import type ${local} = require(${quote(specifier)});`;
  const mode = needsImportMode ? ' with { "resolution-mode": "import" }' : "";
  return `import type ${imported === "*" ? `* as ${local}` : `{ ${quote(imported)} as ${local} }`} from ${quote(specifier)}${mode};`;
}
