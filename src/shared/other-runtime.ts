/** The name of what runs this code, where that is not Node. */
export const OTHER_RUNTIME: string | undefined = process.versions.bun ? "Bun" : process.versions.deno && "Deno";
