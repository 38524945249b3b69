/** What an action gives, in words that do not depend on who made the mock. */
export function probe(action: () => unknown): unknown {
  try {
    const value = action();
    return typeof value === "function" || (typeof value === "object" && value !== null) ? typeof value : value;
  } catch {
    return "throws";
  }
}
