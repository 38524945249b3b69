// What a test runner's plugin and the `mocker` process that it starts say to each other. The plugin asks for a report with
// a line on that process's stdin, and ends the process by closing it.

/** The command's first argument. The second is a `RunnerRequest`, as JSON. */
export const FOR_RUNNER = "--for-runner";

/** Starts each line of stdout that holds a `RunnerReport`, since a user's formatter may print there too. */
export const REPORT_MARK = "mocker-report:";

/** A variable that `mocker tighten` sets for its runs. The plugins must then leave the mocks on the disk as they are. */
export const TRIAL_RUN = "MOCKER_TRIAL_RUN";

export interface RunnerRequest {
  /** Folders of tests. The nearest config at or above each is used. */
  roots: string[];
  /** Further configs, as `--config` takes them. */
  configs: string[];
  /** Without it the process ends after its first report. */
  watch: boolean;
}

export interface RunnerReport {
  /** How many of the plugin's questions had come when the disk was looked at. */
  answered: number;
  failed: boolean;
  /** The files that were written since the last report. */
  changes: { kind: "create" | "update" | "delete"; path: string }[];
  /** Lines about those files. */
  news: string;
  /** Lines about what is left for the user to do: errors, warnings, and imports to add. */
  notes: string;
}
