// Go's fmt. Where that would put a complaint such as `%!d(string=a)` into the result, this throws.
import { code } from "../../shared/quote.js";
import { ArgumentError } from "./error.js";
import { asInteger, asNumber, asText, Character, checkSize, type Value, wrongKind } from "./values.js";

interface Spec {
  flags: string;
  width: number;
  precision: number | undefined;
  verb: string;
}

const DIRECTIVE = /%([-+# 0]*)(?:\[(\d+)\](?=\*))?(\*|\d+)?(?:\.(?:\[(\d+)\](?=\*))?(\*|\d*))?(?:\[(\d+)\])?(.?)/gs;
const BASES: Record<string, [radix: number, prefix: string]> = {
  d: [10, ""],
  b: [2, "0b"],
  o: [8, "0"],
  x: [16, "0x"],
  X: [16, "0x"],
};
/** JavaScript writes no more digits than this. */
const MAX_DIGITS = 99;

/** As `%v` writes it. */
export function printed(value: Value): string {
  return Array.isArray(value) ? `[${value.join(" ")}]` : asText(value);
}

export function sprintf(format: string, args: Value[]): string {
  let [next, size, isIndexed] = [0, 0, false];
  const take = (index: string | undefined): Value => {
    if (index) [next, isIndexed] = [Number(index) - 1, true];
    const value = args[next++];
    if (value === undefined) throw new ArgumentError(`The format needs a value number ${next}, and there is none.`);
    return value;
  };
  const number = (written: string, index: string | undefined): number =>
    written === "*" ? asInteger(take(index)) : Number(written);

  const result = format.replace(DIRECTIVE, (_all, flags, widthIndex, widthText, digitsIndex, digitsText, at, verb) => {
    if (verb === "%") return "%";
    const width = number(widthText ?? "0", widthIndex);
    const digits = digitsText === undefined ? -1 : number(digitsText, digitsIndex);
    checkSize(Math.max(Math.abs(width), digits));
    const precision = digits < 0 ? undefined : digits;
    const spec = { flags: width < 0 ? `${flags}-` : flags, width: Math.abs(width), precision, verb };
    if (!/^[vsqxXdboceEfFgGt]$/.test(verb)) {
      throw new ArgumentError(`${code(`%${verb}`)} is not a verb. Use \`%s\` or \`%d\`, or \`%%\` for a percent sign.`);
    }
    const counted = (value: Value): string => {
      const text = formatted(value, spec);
      size += text.length + 1;
      checkSize(size);
      return text;
    };
    const value = take(at);
    return Array.isArray(value) ? `[${value.map(counted).join(" ")}]` : counted(value);
  });
  if (!isIndexed && next < args.length) throw new ArgumentError(`The format has no verb for value number ${next + 1}.`);
  return result;
}

function formatted(value: Value, spec: Spec): string {
  const { verb, flags } = spec;
  if (flags.includes("#") && !(typeof value === "number" && Object.hasOwn(BASES, verb))) {
    throw new ArgumentError("The flag `#` works only on a number with `%b`, `%o` or `%x`.");
  }
  if (verb === "t" && typeof value !== "boolean") throw wrongKind("true or false for `%t`", value);
  if (typeof value === "boolean" && "tv".includes(verb)) return padded(String(value), spec);
  if (typeof value === "string" ? "vsqxX".includes(verb) : value instanceof Character && "vsq".includes(verb)) {
    return padded(formatText(String(value), spec), spec);
  }
  if (verb === "s" || verb === "q") throw wrongKind(`text for \`%${verb}\``, value);
  if (verb === "c") return padded(formatCharacter(asInteger(value)), spec);
  if (Object.hasOwn(BASES, verb)) return formatInteger(asInteger(value), spec);
  if (verb !== "v") return formatFraction(asNumber(value), spec);
  const [number, plain] = [asNumber(value), flags.replaceAll("+", "")];
  return Number.isSafeInteger(number)
    ? formatInteger(number, { ...spec, flags: plain, verb: "d" })
    : formatFraction(number, { ...spec, flags: plain, verb: "g" });
}

function formatText(whole: string, { verb, flags, precision }: Spec): string {
  if (verb === "x" || verb === "X") {
    const digits = inCaseOf(verb, Buffer.from(whole).subarray(0, precision).toString("hex"));
    return flags.includes(" ") ? digits.replace(/..(?!$)/g, "$& ") : digits;
  }
  const text = [...whole].slice(0, precision).join("");
  return verb === "q" ? JSON.stringify(text) : text;
}

function formatCharacter(number: number): string {
  if (number < 0 || number > 0x10ffff) throw wrongKind("the number of a character", number);
  return String.fromCodePoint(number);
}

function formatInteger(number: number, spec: Spec): string {
  const { verb, flags, width, precision } = spec;
  const [radix, prefix] = BASES[verb] as [number, string];
  const sign = signOf(number, flags);
  const least = precision ?? (padsWithZeros(flags) ? width - sign.length : 1);
  const digits = (number === 0 && precision === 0 ? "" : Math.abs(number).toString(radix)).padStart(least, "0");
  const isPrefixed = flags.includes("#") && !(verb === "o" && digits.startsWith("0"));
  const text = digits && sign + inCaseOf(verb, (isPrefixed ? prefix : "") + digits);
  return padded(text, { ...spec, flags: flags.replaceAll("0", "") });
}

function formatFraction(number: number, spec: Spec): string {
  const { verb, flags, width, precision } = spec;
  if ((precision ?? 0) > MAX_DIGITS) throw new ArgumentError(`A number has at most ${MAX_DIGITS} decimals.`);
  const size = Math.abs(number);
  const digits = /f/i.test(verb)
    ? halfToEven((count) => size.toFixed(count), precision ?? 6)
    : /e/i.test(verb)
      ? halfToEven((count) => size.toExponential(count), precision ?? 6)
      : shortest(size, precision);
  const text = inCaseOf(verb, digits.replace(/(?<=e[+-])\d$/, "0$&"));
  const sign = signOf(number, flags);
  return padded(sign + (padsWithZeros(flags) ? text.padStart(width - sign.length, "0") : text), spec);
}

/** Go rounds an exact half to the even digit, and JavaScript upward. */
function halfToEven(write: (decimals: number) => string, decimals: number): string {
  const [, kept = "", exponent = ""] =
    new RegExp(`^(\\d+\\.\\d{${decimals}})50*(e.*)?$`).exec(write(MAX_DIGITS + 1)) ?? [];
  return /[02468]\.?$/.test(kept) ? kept.replace(/\.$/, "") + exponent : write(decimals);
}

/** `%g`: with an exponent only where that is very small or large. */
function shortest(size: number, precision: number | undefined): string {
  const rounded =
    precision === undefined ? size : Number(halfToEven((count) => size.toExponential(count), (precision || 1) - 1));
  const exponent = Number(rounded.toExponential().split("e")[1]);
  return exponent < -4 || exponent >= (precision === undefined ? 6 : precision || 1)
    ? rounded.toExponential()
    : String(rounded);
}

function signOf(number: number, flags: string): string {
  return number < 0 ? "-" : (["+", " "].find((flag) => flags.includes(flag)) ?? "");
}

function padsWithZeros(flags: string): boolean {
  return flags.includes("0") && !flags.includes("-");
}

function inCaseOf(verb: string, text: string): string {
  return verb === verb.toUpperCase() ? text.toUpperCase() : text;
}

function padded(text: string, { flags, width }: Spec): string {
  const padding = (padsWithZeros(flags) ? "0" : " ").repeat(Math.max(0, width - [...text].length));
  return flags.includes("-") ? text + padding : padding + text;
}
