import { dirname, join } from "node:path";
import type { Import } from "../../model/described.js";
import { portable } from "../../shared/paths.js";
import { type Code, quote, restatementsIn } from "../data/code.js";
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

/** For each probe, the compiler's first complaint about each alias or a copied type that it uses, if it has one. */
export function runProbes(compiler: Compiler, project: Project, probes: readonly Probe[]): (string | undefined)[][] {
  const written = probes.map((probe, index) => ({ path: virtualPath(probe.path, `probe-${index}`), ...write(probe) }));
  const files: VirtualFiles = new Map(written.map(({ path, text }) => [path, text]));
  const complaints = new Map<string, string>();
  for (const { fileName, startPosition, text } of compiler.check(project.program, files).reverse()) {
    complaints.set(`${fileName} ${startPosition?.line}`, text);
  }
  return written.map(({ path, lines }) =>
    lines.map((own) => own.map((line) => complaints.get(`${path} ${line}`)).find((each) => each !== undefined)),
  );
}

/** Each declaration has a line, and `lines` has those that each alias depends on. */
function write({ style, aliases }: Probe): { text: string; lines: number[][] } {
  const scope = new FileScope(style, []);
  const declarations = aliases.map(
    (code, line) => `export type ${scope.declare(`Probe${line}`)}${scope.write(code, scope.bindAll(code, NO_LOCALS))};`,
  );
  const { imports, helperTypes } = scope.summary();
  const helperLines = new Map(helperTypes.map(({ name }, index) => [name, aliases.length + index]));
  const lineOf = (restatement: Code): number => helperLines.get(scope.write(restatement, NO_LOCALS)) as number;
  return {
    text: [...declarations, ...helperTypes.map(({ declaration }) => declaration), ...imports.map(importLine)].join(
      "\n",
    ),
    lines: aliases.map((code, line) => [line, ...restatementsIn(code).map(lineOf)]),
  };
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
