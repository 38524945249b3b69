import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import type { API, Program } from "typescript/sync";
import { expect } from "vitest";
import { loadConfig } from "../../config/load.js";
import { runPipeline } from "../../run/pipeline.js";
import { scratch } from "../../testing/folder.js";
import { Compiler } from "../program/compiler.js";

/** It serves every test file of the process, and ends with that. */
export const compiler = new Compiler(process.cwd());

const LIBRARY = fileURLToPath(new URL("../../runtime/index.ts", import.meta.url));
const BUILDERS = fileURLToPath(new URL("../../runtime/builders.ts", import.meta.url));
export const ENTRIES: Record<string, string> = { "mocker-ts": LIBRARY, "mocker-ts/builders": BUILDERS };

const EXACT = `export type Exact<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
export function exact<Want>(): <Got>(got: Got, ...mismatch: Exact<Want, Got> extends true ? [] : [never]) => void { return () => {}; }
`;

let lastProgram: Program | undefined;

/** Each Program lives until the next is made, so that the compiler parses the library and its own `lib` files once. */
function programOf(...spec: Parameters<API["createProgram"]>): Program {
  const program = compiler.api.createProgram(...spec);
  lastProgram?.dispose();
  lastProgram = program;
  return program;
}

export function tsconfig(options: object = {}, rest: object = {}): string {
  const strictest = { strict: true, module: "nodenext", lib: ["es2022"], types: [], noEmit: true, skipLibCheck: true };
  const unused = { noUnusedLocals: true, noUnusedParameters: true, declaration: true };
  return JSON.stringify({ compilerOptions: { ...strictest, ...unused, ...options }, ...rest });
}

/**
 * Runs the whole pipeline on a project of these files. `packages` is that section of its config, and each mock goes to
 * `mocks/<name>.ts`.
 */
export async function generated(
  files: Record<string, string>,
  packages: object = { "./a.ts": { config: { all: true } } },
) {
  const config = { runner: "none", dir: "mocks", filename: "{{InterfaceName}}.ts", packages };
  const folder = scratch({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": tsconfig(),
    ".mockery.yaml": JSON.stringify(config, null, 2),
    ...files,
  });
  const loaded = loadConfig({ cwd: folder.root, env: {} });
  expect(loaded.problems).toEqual([]);
  const result = await runPipeline(loaded.config!, compiler, { listEverything: true });
  const texts = Object.fromEntries(result.files.map(({ path, text }) => [relative(folder.root, path), text]));
  const problems = result.problems.map(
    ({ place, severity, message, fix }) =>
      `${place && `${relative(folder.root, place.file)}:${place.line}:${place.column}`} ${severity}: ${message} ${fix}`,
  );
  return {
    ...folder,
    ...result,
    problems,
    names: result.files.flatMap(({ mocks }) => mocks.map(({ name }) => name)).sort(),
    mock(name: string): string {
      expect(problems).toEqual([]);
      return texts[`mocks/${name}.ts`] ?? expect.fail(`no mock of ${name} among ${Object.keys(texts)}`);
    },
    /** The compiler's errors in the mocks and in `usage`, which may call `exact<Type>()(value)` of `./exact.js`. */
    errors(usage = "export {};", changes: Record<string, string> = {}): string[] {
      expect(problems).toEqual([]);
      folder.write({ ...texts, ...changes, "exact.ts": EXACT, "usage.ts": usage });
      const paths = [...Object.keys(texts), "usage.ts"].map(folder.path);
      const { options, fileNames } = compiler.api.parseConfigFile(folder.path("tsconfig.json"));
      const program = programOf([...fileNames, ...paths], {
        ...options,
        paths: { ...options.paths, "mocker-ts": [LIBRARY], "mocker-ts/builders": [BUILDERS] },
      });
      return [
        ...program.getSyntacticDiagnostics(paths),
        ...program.getSemanticDiagnostics(paths),
        ...program.getDeclarationDiagnostics(paths),
      ].map(
        ({ fileName, startPosition, text }) => `${relative(folder.root, fileName!)}:${startPosition!.line + 1} ${text}`,
      );
    },
  };
}

/** The files of an installed package that is only types. */
export function installed(
  name: string,
  types: string,
  more: Record<string, string> = {},
  manifest: object = {},
): Record<string, string> {
  const files = {
    "package.json": JSON.stringify({ name, type: "module", types: "index.d.ts", ...manifest }),
    "index.d.ts": types,
    ...more,
  };
  return Object.fromEntries(Object.entries(files).map(([path, text]) => [`node_modules/${name}/${path}`, text]));
}

export function dependingOn(...names: string[]): Record<string, string> {
  return {
    "package.json": JSON.stringify({
      name: "app",
      type: "module",
      dependencies: Object.fromEntries(names.map((name) => [name, "*"])),
    }),
  };
}
