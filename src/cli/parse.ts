import yargs, { type Arguments, type Argv } from "yargs";
import { toBoolean } from "../config/schema/boolean.js";
import { GO_ONLY_KEYS, RENAMED_KEYS } from "../config/schema/mockery-keys.js";
import { SETTING_FLAGS } from "../config/schema/settings.js";
import { ownVersion } from "../shared/own-package.js";
import { resolvePath } from "../shared/paths.js";
import { error, type Problem } from "../shared/problems.js";
import { nearest } from "../shared/suggest.js";
import { COMMANDS, COMPLETION, type Command, nameOf } from "./commands.js";
import { CONFIG_FLAGS, FLAGS_OF_SETTINGS, type Flag, type Flags, GLOBAL_FLAGS } from "./flags.js";
import { EXIT, type ExitCode, type Invocation, plainInvocation } from "./terminal/invocation.js";
import { Terminal } from "./terminal/terminal.js";

export interface Request {
  invocation: Invocation;
  load: Command["load"];
}

class UsageError extends Error {}

/** The command to run, or an exit code where parsing was all there was to do: help, a version, a mistake. */
export function parse(typed: string[]): Request | ExitCode {
  // pnpm passes on the `--` of `pnpm mocks -- --dry-run`, and yargs would ignore all that follows it.
  const args = typed[0] === "--get-yargs-completions" ? typed : withCommand(typed.filter((arg) => arg !== "--"));
  let request: Request | undefined;
  const parser = newParser();
  for (const command of COMMANDS) {
    parser.command(
      command.usage,
      command.describe,
      (builder) => declare(builder, command),
      (parsed) => {
        request = { invocation: toInvocation(parsed), load: command.load };
      },
    );
  }
  try {
    parser.completion(COMPLETION.usage, COMPLETION.describe).parseSync(args.map(plainBoolean));
    return request ?? EXIT.done;
  } catch (cause) {
    if (!(cause instanceof UsageError)) throw cause;
    new Terminal(process.cwd(), false).problems([usageProblem(cause.message, args)]);
    return EXIT.badInput;
  }
}

function newParser(): Argv {
  return yargs()
    .scriptName("mocker")
    .usage("Generates typed mocks for TypeScript.\n\nUsage: mocker [command] [options]")
    .epilogue("With no command, mocker generates. `mocker COMMAND --help` lists a command's flags.")
    .example(COMMANDS.flatMap(({ examples }) => examples.slice(0, 1)))
    .locale("en")
    .parserConfiguration({
      "camel-case-expansion": false,
      "dot-notation": false,
      "greedy-arrays": false,
      "parse-numbers": false,
      "parse-positional-numbers": false,
    })
    .options(GLOBAL_FLAGS)
    .version(ownVersion())
    .alias({ help: "h", version: "v" })
    .strict()
    .demandCommand(1, "Name a command")
    .wrap(Math.min(process.stdout.columns || 100, 120))
    .exitProcess(false)
    .fail((message, cause) => {
      throw message ? new UsageError(message) : cause;
    });
}

function declare(builder: Argv, command: Command): Argv {
  const { usage, flags, examples } = command;
  if (usage.includes("package")) {
    builder.positional("package", { type: "string", describe: "A folder, file, glob or module" });
  }
  if (usage.includes("names")) builder.positional("names", { type: "string", describe: "Exported types" });
  if (usage.includes("paths")) builder.positional("paths", { type: "string", describe: "Test files or their folders" });
  // yargs shows groups in the order in which they are made, so the long list of settings is added last.
  if (Object.keys(flags).length > 0) builder.group(Object.keys(flags), "Flags:");
  return builder.options(flagsOf(command)).example(examples);
}

/** All that it takes but the global flags. */
function flagsOf({ flags, takes }: Command): Flags {
  return { ...(takes && CONFIG_FLAGS), ...(takes === "settings" && FLAGS_OF_SETTINGS), ...flags };
}

/**
 * Puts the command first, since yargs knows a command's flags only once it has the command. With none it adds
 * `generate`: yargs' own default command would put all of `generate`'s flags into the front page of the help.
 */
function withCommand(args: string[]): string[] {
  const takesAsValue = (flag = "", value: string): boolean => {
    const name = /^--([\w-]+)$|^-\w*(\w)$/.exec(flag)?.slice(1).join("");
    const type = name === undefined ? undefined : flagNamed(name)?.type;
    return type === "string" || (type === "boolean" && /^(true|false)$/.test(value));
  };
  const index = args.findIndex((arg, at) => !arg.startsWith("-") && !takesAsValue(args[at - 1], arg));
  const word = args[index] ?? "";
  if (["help", COMPLETION.usage, ...COMMANDS.map(nameOf)].includes(word)) return [word, ...args.toSpliced(index, 1)];
  if (index === 0) return args;
  const isQuestion = args.some((arg) => ["--help", "-h", "--version", "-v"].includes(arg));
  return isQuestion && !args.some((arg, at) => takesAsValue(args[at - 1], arg)) ? args : ["generate", ...args];
}

/** The flag of any command that has this name or alias. */
function flagNamed(name: string): Flag | undefined {
  const all = [GLOBAL_FLAGS, ...COMMANDS.map(flagsOf)].flatMap((flags) => Object.entries(flags));
  return all.find(([own, { alias }]) => own === name || alias === name)?.[1];
}

/** yargs reads anything but `true` as false, so `--dry-run=yes` would write. */
function plainBoolean(arg: string): string {
  const [, name = "", value] = /^--([\w-]+)=(.*)$/s.exec(arg) ?? [];
  if (flagNamed(name)?.type !== "boolean") return arg;
  const meant = toBoolean(value);
  if (typeof meant !== "boolean") throw new UsageError(`--${name} takes true or false, not "${value}"`);
  return `--${name}=${meant}`;
}

function toInvocation(parsed: Arguments): Invocation {
  const plain = plainInvocation();
  const list = (name: string): string[] => [parsed[name] ?? []].flat().map(String);
  const given = SETTING_FLAGS.filter(({ name }) => parsed[name] !== undefined);
  return {
    ...plain,
    configs: list("config"),
    search: !parsed["disable-config-search"],
    // Of a repeated flag the last counts, so that `npm run mocks -- --template func` overrides the script's own.
    settings: Object.fromEntries(
      given.map(({ name }) => [name, FLAGS_OF_SETTINGS[name]?.array ? list(name) : [parsed[name]].flat().at(-1)]),
    ),
    package: list("package").at(-1),
    names: list("names")
      .flatMap((names) => names.split(","))
      .map((name) => name.trim())
      .filter(Boolean),
    only: [...list("only"), ...list("paths")].map((path) => resolvePath(plain.cwd, path)),
    allowDirty: Boolean(parsed["allow-dirty"]),
    diff: Boolean(parsed.diff),
    dryRun: Boolean(parsed["dry-run"]),
    force: Boolean(parsed.force),
    json: Boolean(parsed.json),
    module: Boolean(parsed.module),
    quiet: Boolean(parsed.quiet),
    verify: Boolean(parsed.verify),
    watch: Boolean(parsed.watch),
  };
}

function usageProblem(message: string, args: string[]): Problem {
  const command = COMMANDS.find((candidate) => args[0] === nameOf(candidate));
  const help = `\`mocker ${command ? `${nameOf(command)} ` : ""}--help\` shows what it takes.`;
  const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
  if (unknown === undefined) return error(undefined, `${message}.`, help);

  const flag = args.map((arg) => arg.split("=")[0] as string).find((arg) => arg.replace(/^--?(no-)?/, "") === unknown);
  if (flag?.startsWith("-")) {
    const flags = Object.keys({ ...GLOBAL_FLAGS, ...(command && flagsOf(command)) });
    const meant = nearest(unknown, flags);
    const whyIdle = GO_ONLY_KEYS.get(unknown);
    const advice = whyIdle ? `It is for Go, and has no use here: ${whyIdle}.` : RENAMED_KEYS.get(unknown);
    return error(undefined, `Unknown flag ${flag}.`, advice ?? (meant ? `Did you mean --${meant}?` : help));
  }
  if (command) return error(undefined, `Unexpected argument "${unknown}".`, help);
  const meant = nearest(unknown, COMMANDS.map(nameOf));
  const fix = meant
    ? `Did you mean \`mocker ${meant}\`?`
    : `To mock a package, run \`mocker generate ${unknown}\`. ${help}`;
  return error(undefined, `Unknown command "${unknown}".`, fix);
}
