import { FOR_RUNNER } from "../model/runner-messages.js";
import { unexpected } from "../shared/failure.js";
import { EXIT, type ExitCode, plainInvocation } from "./terminal/invocation.js";
import { Terminal } from "./terminal/terminal.js";

async function main(args: string[]): Promise<ExitCode> {
  if (args[0] === FOR_RUNNER && args[1]) return (await import("./commands/for-runner.js")).run(JSON.parse(args[1]));
  // Loading yargs takes about as long as the rest of a cached run, so skip it for a bare `mocker` or `mocker generate`.
  const isPlain = args.length === 0 || (args.length === 1 && args[0] === "generate");
  const request = isPlain
    ? { invocation: plainInvocation(), load: () => import("./commands/generate.js") }
    : await (await import("./parse.js")).parse(args);
  if (typeof request === "number") return request;
  const { invocation, load } = request;
  return (await load()).run(invocation, new Terminal(invocation.cwd, invocation.quiet));
}

// A pipe that closes early, as in `mocker list | head`, changes neither the work nor the exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (cause: NodeJS.ErrnoException) => {
    if (cause.code === "EPIPE" || stream === process.stderr) return;
    process.stderr.write(`error: Cannot write to stdout: ${cause.message}\n`);
    process.exit(EXIT.badInput);
  });
}

main(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (cause) => {
    // Node's own exit code for a crash is 1, which here means that mocks are out of date.
    new Terminal(".", false).problems([unexpected(cause)]);
    process.exitCode = EXIT.badInput;
  },
);
