import { groupBy } from "../../shared/collections.js";
import { once } from "../../shared/memo.js";
import { realPath } from "../../shared/paths.js";
import type { Reader } from "../../shared/reader.js";
import type { Compiler } from "../../source/program/compiler.js";
import { resolveImports } from "../../source/program/resolve-imports.js";

/** Which of a project's files import which, directly or through others, as the compiler resolves their specifiers. */
export class Reach {
  private readonly imports: Map<string, string[]>;
  private readonly importers = once(() => {
    const edges = [...this.imports].flatMap(([from, targets]) => targets.map((to) => ({ from, to })));
    return groupBy(edges, ({ to }) => to);
  });

  constructor(compiler: Compiler, reader: Reader, texts: ReadonlyMap<string, string>) {
    const names = new Map([...texts.keys()].map((path) => [realPath(path), path]));
    const resolved = compiler.guard(() => resolveImports(compiler.api, reader, texts));
    this.imports = new Map(
      [...resolved].map(([path, files]) => [path, files.flatMap((file) => names.get(realPath(file)) ?? [])]),
    );
  }

  /** These files, and all that they lead to. */
  from(paths: readonly string[]): Set<string> {
    return closure(paths, (path) => this.imports.get(path) ?? []);
  }

  /** These files, and all that lead to one. */
  to(paths: readonly string[]): Set<string> {
    return closure(paths, (path) => (this.importers().get(path) ?? []).map(({ from }) => from));
  }
}

function closure(paths: readonly string[], next: (path: string) => string[]): Set<string> {
  const reached = new Set(paths);
  for (const path of reached) for (const each of next(path)) reached.add(each);
  return reached;
}
