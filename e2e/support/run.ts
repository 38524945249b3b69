import { spawn } from "node:child_process";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { inject } from "vitest";

// Loading extra certificates triples the time that Node takes to start, and only an install needs them.
const { NODE_EXTRA_CA_CERTS, ...environment } = process.env;

/** The major version of the Node that runs the tests, and so the commands that they start. */
export const NODE = Number.parseInt(process.versions.node, 10);

export interface Outcome {
  status: number | null;
  stdout: string;
  stderr: string;
  /** Both streams, without colours. */
  output: string;
}

/** The environment less what the outer test run and npm put there, which would change how an inner one behaves. */
export function cleanEnvironment(): NodeJS.ProcessEnv {
  const inherited = /^(VITEST|NODE_ENV$|FORCE_COLOR$|MOCKERY_|npm_(package|lifecycle|config_local_prefix))/;
  const kept = Object.entries(environment).filter(([name]) => !inherited.test(name));
  // Runners leave their caches in the temporary folder, and this one is removed with the scratch folder.
  return { ...Object.fromEntries(kept), TMPDIR: join(inject("scratch"), "tmp") };
}

export function run(command: string, args: string[], cwd: string, env: NodeJS.ProcessEnv = {}): Promise<Outcome> {
  const isInstall = args.includes("install") || args.includes("ci");
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, {
      cwd,
      env: { ...cleanEnvironment(), ...(isInstall && { NODE_EXTRA_CA_CERTS }), ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    const text = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("utf8").on("data", (chunk) => {
        text[stream] += chunk;
      });
    }
    child.on("error", reject);
    child.on("close", (status) =>
      resolve({ status, ...text, output: stripVTControlCharacters(text.stdout + text.stderr) }),
    );
  });
}

/** For the steps that set a test up. */
export async function mustRun(command: string, args: string[], cwd: string): Promise<Outcome> {
  const outcome = await run(command, args, cwd);
  if (outcome.status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${outcome.output}`);
  return outcome;
}
