import { INSPECT } from "../core/brand.js";
import type { Unstubbed } from "../core/loose-types.js";
import { isVitestRunning } from "../core/runner.js";

/** How the members of a loose mock come to be. */
export interface LooseRules {
  /** The keys that stay absent, so that the mock is not taken for a promise, a matcher or the like. */
  readonly absent: readonly PropertyKey[];
  /** A member's own members are spies too. */
  readonly isDeep: boolean;
  /**
   * `data`: a member becomes the mock's own property once it is read, and each object in `initial` is loose too.
   * `spies`: the mock's own properties are only what it was given, and each function among them is a spy too.
   * `first reads`: the same, but a member stays as it was first read, whatever is assigned to it later.
   */
  readonly keeps: "data" | "spies" | "first reads";
  /** What a call that nobody stubbed gives. */
  readonly answer: "undefined" | "spy" | "object until reset" | "error";
  /** Whether a spy in `initial` gets another in front of it, so that what a test sets on the mock ends with the mock. */
  readonly wrapsSpies?: () => boolean;
}

const SHALLOW = { absent: ["then", Symbol.iterator], isDeep: false, keeps: "data", answer: "undefined" } as const;
const RECURSIVE = {
  absent: ["then", "asymmetricMatch", Symbol.toPrimitive, "inspect", INSPECT],
  isDeep: true,
  keeps: "spies",
  answer: "spy",
  wrapsSpies: () => !isVitestRunning(),
} as const;

export const LOOSE_RULES: Record<Unstubbed, LooseRules> = {
  undefined: SHALLOW,
  deep: { ...SHALLOW, isDeep: true },
  chained: RECURSIVE,
  recursive: RECURSIVE,
  "recursive-until-reset": {
    absent: ["then", "inspect", INSPECT],
    isDeep: false,
    keeps: "first reads",
    answer: "object until reset",
    wrapsSpies: () => true,
  },
  throw: { ...RECURSIVE, answer: "error" },
};
