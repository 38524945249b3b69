import type { Diagnostic } from "typescript/sync";
import { memo } from "../../shared/memo.js";
import { error, type Problem } from "../../shared/problems.js";
import type { Reader } from "../../shared/reader.js";
import type { Compiler } from "../../source/program/compiler.js";
import { loadProjects } from "../../source/program/load.js";
import { placeOfDiagnostic } from "../../source/program/places.js";
import type { Project } from "../../source/program/project.js";
import { searchOfFile } from "./scan.js";

/** Compiles files as they are and as they would be, until the compiler loads something else. */
export class TypeErrors {
  private readonly projects = new Map<string, Project>();
  private readonly known = new Map<string, Problem[]>();

  constructor(
    private readonly compiler: Compiler,
    reader: Reader,
    paths: readonly string[],
  ) {
    const { opened } = compiler.guard(() => loadProjects(compiler, paths.map(searchOfFile), reader));
    for (const each of opened) if (each) this.projects.set(each.hiddenFile ?? each.file, each.project);
    for (const project of new Set(this.projects.values())) {
      for (const path of project.settings.ownFiles) if (!this.projects.has(path)) this.projects.set(path, project);
    }
  }

  /** The files that were asked for, and all others that their tsconfigs include. */
  paths(): string[] {
    return [...this.projects.keys()];
  }

  projectOf(path: string): Project | undefined {
    return this.projects.get(path);
  }

  /** Those of the file on disk. */
  now(path: string): Problem[] {
    const program = this.projects.get(path)?.program;
    const diagnose = (): Diagnostic[] =>
      program ? [...program.getSyntacticDiagnostics([path]), ...program.getSemanticDiagnostics([path])] : [];
    return memo(this.known, path, () => this.compiler.guard(diagnose).map(toProblem));
  }

  /** Those that `paths` would have if the files had these texts. */
  after(texts: Map<string, string>, paths: readonly string[]): Problem[] {
    return [...new Set(this.projects.values())].flatMap((project) => {
      const own = paths.filter((path) => this.projects.get(path) === project);
      return own.length > 0
        ? this.compiler.guard(() => this.compiler.check(project.program, texts, own)).map(toProblem)
        : [];
    });
  }
}

function toProblem(diagnostic: Diagnostic): Problem {
  return error(placeOfDiagnostic(diagnostic), diagnostic.text);
}
