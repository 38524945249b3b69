import type { Reach } from "../model/dependencies.js";
import { isGenerated } from "../shared/generated-files.js";
import { headOf, mayOffer, SOURCE_FILE, sourceText, standsAlone } from "../shared/source-text.js";
import { digest } from "./digest.js";
import { changesSince, type DiskChange, type Snapshot } from "./snapshot.js";

/** What a run leaves for the next, to tell what a change on the disk means. It is plain data. */
export interface Trace extends Omit<Reach, "heads"> {
  /** The time at which its run began. */
  started: number;
  snapshot: Snapshot;
  /** The generated files that a later run may keep, by their paths. */
  generated: Record<string, { fingerprint: string; mocks: string[] }>;
  /** The files that every mock is taken to depend on: manifests, tsconfigs, formatters' configs and the like. */
  shared: string[];
  variables: string[];
  /** The compiler was shown other declarations than it would choose, as it must be again. */
  needsReads: boolean;
  /** As in `Reach`, with a digest for each head. */
  heads: Record<string, string>;
}

/** What still holds of an earlier run. */
export interface Reusable extends Pick<Trace, "started" | "generated" | "shared" | "variables"> {
  /** Present where the Programs hold the same files as they did, and look in the same places. */
  samePrograms: { lookups: Snapshot["lookups"]; edited: string[]; needsReads: boolean } | undefined;
}

export interface Review {
  /** The first change that may alter the result. Absent where the result stands. */
  changed: string | undefined;
  reusable: Reusable;
}

/** What a change may alter, each with those before it: some mocks, which files a Program holds, or every mock. */
type Effect = "nothing" | "mocks" | "program" | "everything";

/** A new `.tsx` file imports the JSX runtime, and declarations may export without saying so. */
const PLAIN_TYPESCRIPT = /(?<!\.d(\.[^./\\]+)?)\.[cm]?ts$/;

/** Compares the disk with the trace's snapshot, which it brings up to date. */
export function review(trace: Trace): Review {
  const effectOf = effectsOn(trace);
  const effects = new Set<Effect>();
  const generated = { ...trace.generated };
  const edited: string[] = [];
  let changed: string | undefined;
  for (const change of changesSince(trace.snapshot)) {
    const effect = effectOf(change);
    effects.add(effect);
    if (effect !== "nothing") changed ??= change.path;
    if (change.kind === "edit") edited.push(change.path);
    if (change.kind === "output") delete generated[change.path];
  }
  const isTotal = effects.has("everything");
  const { started, shared, variables, needsReads, snapshot } = trace;
  const samePrograms =
    isTotal || effects.has("program") ? undefined : { lookups: snapshot.lookups, edited, needsReads };
  return { changed, reusable: { started, generated: isTotal ? {} : generated, shared, variables, samePrograms } };
}

/** A JSON module imports nothing, so all of it may change. */
export function headDigest(path: string, head: string): string {
  return SOURCE_FILE.test(path) ? digest(head) : "";
}

function effectsOn({ heads, wanted, ...trace }: Trace): (change: DiskChange) => Effect {
  const [shared, reached, searched] = [new Set(trace.shared), new Set(trace.reached), new Set(trace.searched)];
  const ofEdit = (path: string): Effect => {
    const text = path in heads ? sourceText(path) : undefined;
    if (text === undefined || headDigest(path, headOf(text)) !== heads[path]) return "program";
    return reached.has(path) || (searched.has(path) && mayOffer(path, text, wanted)) ? "mocks" : "nothing";
  };
  // Had anything imported the new file, a lookup of it would have changed too.
  const ofNew = (path: string): Effect => {
    if (trace.countsFiles || hiddenBy(path).some((other) => other in heads)) return "program";
    if (isGenerated(path)) return "nothing";
    const text = PLAIN_TYPESCRIPT.test(path) ? sourceText(path) : undefined;
    return text !== undefined && standsAlone(text) && !mayOffer(path, text, wanted) ? "nothing" : "program";
  };
  return ({ path, kind }) => {
    if (kind === "output") return "mocks";
    if (shared.has(path)) return "everything";
    return kind === "edit" ? ofEdit(path) : kind === "new" ? ofNew(path) : "program";
  };
}

/** Of files that differ only in their extension, a tsconfig includes one. */
function hiddenBy(path: string): string[] {
  const [, stem, format = ""] = /^(.*)\.([cm])?tsx?$/s.exec(path) ?? [];
  return [`d.${format}ts`, `${format}js`, "tsx", "jsx"].map((extension) => `${stem}.${extension}`);
}
