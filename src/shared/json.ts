import { Failure, messageOf } from "./failure.js";
import { placeAt } from "./problems.js";

/** Throws a `Failure` at the first character that is wrong. `subject` opens its message. */
export function parseJson(text: string, path: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const detail = messageOf(cause).replace(/( in JSON)? at position .*|, (\.\.\.)?".*/s, "");
    const fix = "Mend it. JSON has no comments or trailing commas.";
    throw new Failure(placeAt(path, text, faultIn(text)), `${subject} is not JSON: ${detail}`, fix);
  }
}

/** The length of the longest start of the text that could go on to be JSON. Only some of V8's messages give it. */
function faultIn(text: string): number {
  let [good, bad] = [0, text.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (couldGoOn(text.slice(0, middle))) good = middle;
    else bad = middle;
  }
  return good;
}

function couldGoOn(start: string): boolean {
  try {
    JSON.parse(start);
    return true;
  } catch (cause) {
    const message = messageOf(cause);
    return message.startsWith("Unexpected end") || new RegExp(` at position ${start.length}\\b`).test(message);
  }
}
