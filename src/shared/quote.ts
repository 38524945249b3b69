// Puts names and a user's text into messages.

/** The text in backticks, on one line, and cut to a length that a message can hold. */
export function code(text: string): string {
  const short = text.length > 200 ? `${text.slice(0, 200)}...` : text;
  return `\`${short.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1))}\``;
}

/** `a`, `b` or `c` */
export function listOf(words: readonly string[], conjunction: "and" | "or"): string {
  const quoted = words.map(code);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`;
}
