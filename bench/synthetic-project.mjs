// A project of any size: ten interfaces a folder, one a file, ten methods each, every folder using types of its own
// and of one shared module.
import { write } from "./folders.mjs";

const COMMON = `export interface Context { readonly requestId: string; readonly signal?: AbortSignal }
export interface Page<T> { items: T[]; next?: string }
`;

const model = (n) => `export interface Entity${n} { id: string; name: string; tags: string[]; created: Date }
export interface Filter${n} { name?: string; limit?: number }
`;

const store = (name, n) => `import type { Context, Page } from "../common.js";
import type { Entity${n}, Filter${n} } from "./model.js";

export interface ${name} {
  get(context: Context, id: string): Promise<Entity${n} | undefined>;
  list(context: Context, filter?: Filter${n}): Promise<Page<Entity${n}>>;
  save(context: Context, entity: Entity${n}): Promise<void>;
  saveAll(context: Context, ...entities: Entity${n}[]): Promise<number>;
  remove(context: Context, id: string): Promise<boolean>;
  count(filter: Filter${n}): number;
  index(entities: Entity${n}[]): Map<string, Entity${n}>;
  watch(listener: (entity: Entity${n}) => void): () => void;
  rename(id: string, name: string): Promise<Entity${n}>;
  close(): void;
}
`;

export function writeProject(root, interfaces) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2022",
    types: [],
    skipLibCheck: true,
    noEmit: true,
  };
  write(root, "package.json", { name: "synthetic", private: true, type: "module" });
  write(root, "tsconfig.json", { compilerOptions, include: ["src"] });
  write(
    root,
    ".mockery.yaml",
    "runner: none\npackages:\n  ./src:\n    config:\n      all: true\n      recursive: true\n",
  );
  write(root, "src/common.ts", COMMON);
  for (let i = 0; i < interfaces; i++) {
    const folder = Math.floor(i / 10);
    write(root, `src/area${folder}/model.ts`, model(folder));
    write(root, `src/area${folder}/store${i}.ts`, store(`Store${i}`, folder));
  }
}
