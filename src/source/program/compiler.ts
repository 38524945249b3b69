import { createFileSystemLayer } from "typescript/fs";
import {
  API,
  type Diagnostic,
  type ModuleResolver,
  type Program,
  type RawCompilerOptions,
  type Snapshot,
  type SyntheticProjectId,
} from "typescript/sync";
import { Failure, messageOf } from "../../shared/failure.js";
import { OTHER_RUNTIME } from "../../shared/other-runtime.js";
import { Disk, type Followed } from "./disk.js";
import { compilerExecutable } from "./executable.js";

/** The compiler's process died. */
export class CompilerFailure extends Failure {
  constructor() {
    const fix = "Run mocker again. If it recurs, the machine may be short of memory.";
    super(undefined, "The TypeScript compiler's process died.", fix);
  }
}

export interface ProgramSpec {
  rootFiles: string[];
  compilerOptions: RawCompilerOptions;
  /** As `libReplacements` gives them. */
  libReplacements: Record<string, string>;
}

interface ProgramParameters extends Omit<ProgramSpec, "libReplacements"> {
  options?: { moduleResolver: ModuleResolver };
}

/** What a caller knows that can make a load cheaper. */
export interface LoadHints {
  follows: Followed;
  /** Lets a later load refer to this one. */
  id?: number;
  /** Nothing but these files has changed since the load with this id, so a process that holds it reads only them. */
  since?: { id: number; edited: readonly string[] };
}

/** Files that exist only for the compiler: absolute path to text. */
export type VirtualFiles = Map<string, string>;

const LOST_PROCESS = /Unexpected EOF|EPIPE|ECONNRESET|EBADF|SyncRpcChannel/;

/**
 * The native compiler's process. A load reads the disk afresh, so one that is kept need not be told what changed, and
 * parses only the files whose text did.
 */
export class Compiler {
  readonly api: API;
  readonly disk: Disk;
  private snapshot: Snapshot | undefined;
  private specs = new Map<SyntheticProjectId, ProgramParameters>();
  /** What the last load was asked for. */
  private request = "";
  private hints: LoadHints | undefined;
  /** The ids of the loads whose Programs differ from the loaded ones by no more than edits. */
  private loadIds: number[] = [];

  constructor(cwd: string, follows: Followed = "reads") {
    if (OTHER_RUNTIME) {
      const fix = "Run it with Node. The command does so by itself if `node` is on the PATH.";
      throw new Failure(undefined, `mocker cannot read types under ${OTHER_RUNTIME}.`, fix);
    }
    this.disk = new Disk(follows);
    const tsserverPath = compilerExecutable();
    try {
      this.api = new API({ cwd, tsserverPath, fs: this.disk.callbacks() });
    } catch (cause) {
      const fix = `Check that this machine may run ${tsserverPath}.`;
      throw new Failure(undefined, `The TypeScript compiler did not start: ${messageOf(cause)}`, fix);
    }
  }

  /** Runs `work`, turning the errors of a lost process into a `CompilerFailure`. */
  guard<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      if (!(cause instanceof Error && LOST_PROCESS.test(cause.message))) throw cause;
      throw new CompilerFailure();
    }
  }

  hintNextLoad(hints: LoadHints | undefined): void {
    this.hints = hints;
  }

  /** Loads the Programs of one run, which end those of the run before. */
  load(specs: ProgramSpec[], virtualFiles: VirtualFiles): readonly Program<SyntheticProjectId>[] {
    const old = this.snapshot;
    const { id, since } = this.hints ?? {};
    const edited = since && this.loadIds.includes(since.id) ? since.edited : undefined;
    const request = JSON.stringify([specs, [...virtualFiles]]);
    const isSame = old && edited && request === this.request;
    const parameters = isSame ? [...this.specs.values()] : specs.map((spec) => this.parametersOf(spec));
    const snapshot = isSame
      ? withEdits(old, edited)
      : this.api.createSnapshot({ fileSystem: createFileSystemLayer([...virtualFiles]), createPrograms: parameters });
    // Only now, since the old snapshot is what keeps the parsed files alive.
    old?.dispose();
    if (!isSame) for (const { options } of this.specs.values()) options?.moduleResolver.dispose();
    [this.snapshot, this.request, this.hints] = [snapshot, request, undefined];
    this.loadIds = [id, since?.id].filter((each) => each !== undefined);
    const programs =
      snapshot.operation.createdPrograms ??
      [...this.specs.keys()].map((id) => snapshot.getProgram(id) as Program<SyntheticProjectId>);
    this.specs = new Map(programs.map((program, index) => [program.id, parameters[index] as ProgramParameters]));
    return programs;
  }

  /** The errors that `paths` would have if `files` were part of `program`, which stays as it is. */
  check(program: Program<SyntheticProjectId>, files: VirtualFiles, paths = [...files.keys()]): Diagnostic[] {
    const { rootFiles, ...rest } = this.specs.get(program.id) as ProgramParameters;
    const snapshot = (this.snapshot as Snapshot).update({
      fileSystem: createFileSystemLayer([...files]),
      reconfigurePrograms: [{ id: program.id, rootFiles: [...rootFiles, ...paths], ...rest }],
    });
    try {
      const extended = snapshot.getProgram(program.id) as Program;
      return [...extended.getSyntacticDiagnostics(paths), ...extended.getSemanticDiagnostics(paths)];
    } finally {
      snapshot.dispose();
    }
  }

  close(): void {
    try {
      this.api.close();
    } catch {
      // The process is gone already, which is all that closing is for.
    }
  }

  private parametersOf({ libReplacements, ...spec }: ProgramSpec): ProgramParameters {
    const entries = Object.entries(libReplacements).map(([moduleName, resolvedFileName]) => ({
      moduleName,
      result: { resolvedFileName },
    }));
    if (entries.length === 0) return spec;
    const moduleResolutions = { entries, fallback: "resolve" } as const;
    return {
      ...spec,
      options: { moduleResolver: this.api.createModuleResolver(spec.compilerOptions, { moduleResolutions }) },
    };
  }
}

/** Beyond this many, building the Programs once is quicker. */
const MOST_SWAPPED = 10;

/** The compiler swaps one edited file into a Program, but builds the Program again if it is told of two at once. */
function withEdits(old: Snapshot, edited: readonly string[]): Snapshot {
  const steps = edited.length > 0 && edited.length <= MOST_SWAPPED ? edited.map((path) => [path]) : [[...edited]];
  return steps.reduce((last, changed) => {
    const next = last.update({ fileNotifications: { changed }, ensurePrograms: true });
    if (last !== old) last.dispose();
    return next;
  }, old);
}
