import type { Config } from "../config/config.js";
import type { Plan } from "../plan/plan.js";
import type { Problem } from "../shared/problems.js";

/** Tries a config that has not been saved. Nothing is written. */
export interface Pipeline {
  plan(config: Config): Plan;
  /** The exports, and every problem that `mocker generate` would report. */
  generate(config: Config): Promise<Pick<Plan, "exports" | "problems">>;
}

/** What a command did to a config, or why it did nothing. */
export interface Edit {
  /** One sentence for each thing asked for. */
  notes: string[];
  /** What to do once the config is saved. */
  next?: string;
  problems: Problem[];
}
