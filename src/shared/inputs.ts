/** What stands at a path. */
export type Found = "file" | "folder" | "missing";

/** What a run read. While none of it changes, another run gives the same result. All paths are absolute. */
export interface Inputs {
  /** Files that were read, or would have been if they existed. */
  files: string[];
  /** Source files that a Program holds, or would hold but for mocker's header. */
  sources: string[];
  /** Paths of which it only mattered what stands there. */
  lookups: Record<string, Found>;
  /** Folders that were listed. */
  folders: string[];
  /** Environment variables that were read. */
  variables: string[];
  /** Scripts that were run, and may have read anything. */
  scripts: string[];
}

export function mergeInputs(...parts: readonly Partial<Inputs>[]): Inputs {
  const merged = (field: Exclude<keyof Inputs, "lookups">): string[] => [
    ...new Set(parts.flatMap((part) => part[field] ?? [])),
  ];
  return {
    files: merged("files"),
    sources: merged("sources"),
    lookups: Object.assign({}, ...parts.map(({ lookups }) => lookups)),
    folders: merged("folders"),
    variables: merged("variables"),
    scripts: merged("scripts"),
  };
}
