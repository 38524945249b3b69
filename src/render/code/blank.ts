const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\[\s\S])*'?/y;
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/[a-z]*/y;
const BEFORE_REGEX = /(?:[(,=:[!&|?{;]|=>|\breturn)\s*$/;
/** From a backtick, or the brace that closes a placeholder, to the end or the next placeholder. */
const TEMPLATE_TEXT = /[`}](?:[^`\\$]|\\[\s\S]|\$(?!\{))*(`|\$\{)?/y;

/** The code with its comments gone and each literal's text emptied, so every word left is a token. */
export function blankText(code: string): string {
  const outside = /["'`/]/g;
  const insidePlaceholder = /["'`/{}]/g;
  /** One entry for each open brace since a placeholder opened: whether it is a placeholder's own. */
  const braces: boolean[] = [];
  let result = "";
  let at = 0;

  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(code);
    if (match) at = pattern.lastIndex;
    return match;
  };

  for (;;) {
    const from = at;
    const mark = take(braces.length > 0 ? insidePlaceholder : outside)?.[0];
    if (mark === undefined) return result + code.slice(from);
    result += code.slice(from, --at);

    if (mark === "`" || (mark === "}" && braces.pop())) {
      const opensPlaceholder = take(TEMPLATE_TEXT)?.[1] === "${";
      if (opensPlaceholder) braces.push(true);
      result += opensPlaceholder ? '"" + ' : ' + ""';
    } else if (take(COMMENT)) {
      result += " ";
    } else if (
      take(STRING) ||
      (mark === "/" && BEFORE_REGEX.test(code.slice(Math.max(0, at - 16), at)) && take(REGEX))
    ) {
      result += '""';
    } else {
      if (mark === "{") braces.push(false);
      result += code[at++];
    }
  }
}
