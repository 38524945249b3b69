import type { Config } from "../config/config.js";
import type { Problem } from "../shared/problems.js";
import { Reader } from "../shared/reader.js";
import { Models } from "./models.js";

/** What the steps of one plan share. */
export class Planning {
  readonly problems: Problem[] = [];
  readonly models: Models;

  constructor(
    readonly config: Config,
    readonly reader: Reader = new Reader(config.env),
  ) {
    this.models = new Models(reader, config.dir, this.problems);
  }
}
