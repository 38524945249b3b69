/** What the command line, or a caller of `mocker-ts/generator`, asks for. */
export interface RunRequest {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The paths and globs of `--config`, as typed. */
  configs: string[];
  /** False with `--disable-config-search`. */
  search: boolean;
  /** The flags that stand for settings, under the settings' names. */
  settings: Record<string, unknown>;
  /** The `PACKAGE` argument, as typed. */
  package?: string;
  /** The `NAME` arguments. */
  names: string[];
  /** The paths of `--only`, or the `PATH` arguments, made absolute. */
  only: string[];
}
