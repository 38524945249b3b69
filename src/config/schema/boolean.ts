/** The boolean that a word such as `True`, `yes` or `0` stands for. Any other value comes back as it is. */
export function toBoolean(value: unknown): unknown {
  const word = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  if (/^(true|yes|y|on|1)$/i.test(word)) return true;
  return /^(false|no|n|off|0)$/i.test(word) ? false : value;
}
