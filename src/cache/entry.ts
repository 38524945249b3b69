import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { isLeftover } from "../output/temporary.js";
import { replaceFile } from "../output/write.js";
import { OWN_FILES } from "../shared/own-package.js";
import { foldersUpFrom, kindOf } from "../shared/paths.js";
import { attempt } from "../shared/system-error.js";
import { changesSince, type Snapshot } from "./snapshot.js";

interface Stored<T> {
  result: T;
  snapshot: Snapshot;
  variables: string[];
  /** A digest of the variables' values, which may be secrets. */
  values: string;
}

export type Lookup<T> = { result: T; snapshot: Snapshot } | { miss: string };

/** The last result of one request. No fault in reading or writing it is an error: it only makes a run slower. */
export class CacheEntry<T> {
  private readonly path: string;

  /** `request` is all that the result depends on, apart from the disk and the environment. */
  constructor(
    root: string,
    request: unknown,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    const isPackage = (folder: string): boolean =>
      ["node_modules", "package.json"].some((name) => kindOf(join(folder, name)));
    const home = foldersUpFrom(root).find(isPackage) ?? root;
    this.path = join(home, "node_modules/.cache/mocker", `${digest([root, request]).slice(0, 16)}.json`);
  }

  read(): Lookup<T> {
    const text = attempt(() => readFileSync(this.path, "utf8"));
    if (text === undefined) return { miss: "there is no entry" };
    const body = text.slice(text.indexOf("\n") + 1);
    if (!text.startsWith(`${checksum(body)}\n`))
      return { miss: "the entry is damaged, or from another build of mocker" };
    const { result, snapshot, variables, values }: Stored<T> = JSON.parse(body);
    if (values !== this.valuesOf(variables)) return { miss: "an environment variable changed" };
    const changed = changesSince(snapshot).next();
    return changed.done ? { result, snapshot } : { miss: `${changed.value} changed` };
  }

  write(result: T, snapshot: Snapshot, variables: string[]): void {
    const body = JSON.stringify({ result, snapshot, variables, values: this.valuesOf(variables) } satisfies Stored<T>);
    const folder = dirname(this.path);
    attempt(() => {
      mkdirSync(folder, { recursive: true });
      replaceFile(this.path, `${checksum(body)}\n${body}`);
      for (const name of readdirSync(folder).filter(isLeftover)) rmSync(join(folder, name));
    });
  }

  private valuesOf(variables: readonly string[]): string {
    const own = Object.keys(this.env).filter((name) => name.startsWith("MOCKERY_"));
    return digest([...variables, ...own.sort()].map((name) => [name, this.env[name]]));
  }
}

/** A hash of the entry and of mocker's own code, so an entry that passes is whole, and in this build's format. */
function checksum(body: string): string {
  const hash = createHash("sha1").update(OWN_FILES[0]);
  for (const path of OWN_FILES) hash.update(readFileSync(path));
  return hash.update(body).digest("hex");
}

function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex");
}
