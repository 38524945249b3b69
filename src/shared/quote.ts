// Puts names and a user's text into messages.

/** The text in backticks, on one line, and cut to a length that a message can hold. */
export function code(text: string): string {
  const short = shortened(text, 200);
  return `\`${short.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1))}\``;
}

/** `a`, `b` or `c` */
export function listOf(words: readonly string[], conjunction: "and" | "or"): string {
  const quoted = words.map(code);
  return quoted.length < 2 ? quoted.join("") : `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`;
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}...` : text;
}

/** For showing a command that a user may paste. It takes single quotes, since a shell expands `$` in double ones. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
