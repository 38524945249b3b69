/** A word of a `package.json` script without its quotes, and its place in the script with them. */
export interface Word {
  text: string;
  start: number;
  end: number;
}

const TOKEN = /[&|;()\n]+|(?:"[^"]*"|'[^']*'|[^\s&|;()"'])+/g;

/** The words of each command in a script. Nothing is expanded or run. */
export function commandsIn(script: unknown): Word[][] {
  const commands: Word[][] = [[]];
  for (const { 0: token, index: start } of typeof script === "string" ? script.matchAll(TOKEN) : []) {
    if (/^[&|;()\n]/.test(token)) commands.push([]);
    else
      commands.at(-1)?.push({ text: token.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"), start, end: start + token.length });
  }
  return commands.filter((words) => words.length > 0);
}

/** The words from the one that names a program on, past whatever starts it: `npx`, `cross-env A=1`. Empty if none does. */
export function callOf(program: RegExp, words: readonly Word[]): Word[] {
  const index = words.findIndex(({ text }) => program.test(text.replace(/^.*bin[\\/]/, "")));
  return index === -1 ? [] : words.slice(index);
}

/** The value of a flag, as in `-p a` or `--project=a`. */
export function flagValue(words: readonly Word[], ...names: string[]): Word | undefined {
  for (const [index, word] of words.entries()) {
    if (names.includes(word.text)) return words[index + 1];
    const length = names.find((name) => word.text.startsWith(`${name}=`))?.length;
    if (length) return { text: word.text.slice(length + 1), start: word.start + length + 1, end: word.end };
  }
  return undefined;
}

/** The scripts of these names, and then those that they run: `npm run test:unit`. */
export function withCalledScripts(scripts: Record<string, unknown>, first: readonly string[]): string[] {
  const names = new Set(first);
  const texts: string[] = [];
  for (const name of names) {
    const text = scripts[name];
    if (typeof text !== "string") continue;
    texts.push(text);
    for (const call of text.matchAll(/\b(?:npm|pnpm|yarn|bun)\s+(?:-\S+\s+)*(?:run\s+)?(?:-\S+\s+)*([\w:.-]+)/g)) {
      names.add(call[1] as string);
    }
  }
  return texts;
}
