import type { Config } from "../config/config.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";

/** What the steps of one plan share. */
export class Planning {
  readonly problems: Problem[] = [];

  constructor(
    readonly config: Config,
    readonly reader: Reader = new Reader(config.env),
  ) {}
}
