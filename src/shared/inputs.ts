/** What a run read. While none of it changes, another run gives the same result. All paths are absolute. */
export interface Inputs {
  /** Files that were read, or looked for and not found. */
  files: string[];
  /** Folders whose listing mattered, with that of every sub-folder but `node_modules` and those named with a dot. */
  trees: string[];
  /** Environment variables that were read. */
  variables: string[];
}

export function mergeInputs(...parts: readonly Partial<Inputs>[]): Inputs {
  const merged = (field: keyof Inputs): string[] => [...new Set(parts.flatMap((part) => part[field] ?? []))];
  return { files: merged("files"), trees: merged("trees"), variables: merged("variables") };
}
