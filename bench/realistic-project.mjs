// A NestJS service of 364 files. Each feature has twelve files, of which three are tests, and two or three of its types
// are mocked: 70 in all. tsconfig.base.json leaves out the mocks and the tests that use them.
import { readFileSync } from "node:fs";
import { write } from "./folders.mjs";

const { devDependencies } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

const FEATURES = 30;

const COMMON = `import type { EntityManager } from "typeorm";

export type Id<Kind extends string> = string & { readonly kind: Kind };
export interface Context { readonly requestId: string; readonly signal?: AbortSignal; readonly manager?: EntityManager }
export interface Page<T> { items: T[]; next?: string }
export type Result<T, E = Error> = { ok: true; value: T } | { ok: false; error: E };

/** What every store can do. */
export interface Store<T extends { id: string }, Draft> {
  /** Finds one by its id. */
  get(context: Context, id: T["id"]): Promise<T | undefined>;
  /** Finds some fields of one. */
  pick<K extends keyof T>(context: Context, id: T["id"], ...fields: K[]): Promise<Pick<T, K>>;
  /** Stores a new one, or several. */
  create(context: Context, draft: Draft): Promise<T>;
  create(context: Context, drafts: Draft[]): Promise<T[]>;
  /** Says whether there was one. */
  remove(context: Context, id: T["id"]): Promise<boolean>;
}
`;

const STORAGE = `import { GetObjectCommand, PutObjectCommand, S3 } from "@aws-sdk/client-s3";
import { Injectable } from "@nestjs/common";

@Injectable()
export class Storage {
  constructor(private readonly s3: S3) {}
  async put(Key: string, Body: string) {
    return (await this.s3.send(new PutObjectCommand({ Bucket: "files", Key, Body }))).ETag;
  }
  async get(Key: string) {
    return (await this.s3.send(new GetObjectCommand({ Bucket: "files", Key }))).Body?.transformToString();
  }
}
`;

const CACHE = `import { Injectable } from "@nestjs/common";
import { Redis } from "ioredis";

@Injectable()
export class Cache {
  constructor(private readonly redis: Redis) {}
  async remember<T>(key: string, make: () => Promise<T>): Promise<T> {
    const known = await this.redis.get(key);
    if (known !== null) return JSON.parse(known) as T;
    const value = await make();
    await this.redis.set(key, JSON.stringify(value), "EX", 60);
    return value;
  }
}
`;

const MAIN = `import "reflect-metadata";\n`;

const FEATURE = {
  "entity.ts": (N) => `import { Column, CreateDateColumn, Entity, PrimaryGeneratedColumn } from "typeorm";
import type { Id } from "../common.js";

export enum ${N}Status { Draft = "draft", Live = "live", Gone = "gone" }

@Entity()
export class ${N} {
  @PrimaryGeneratedColumn("uuid") id!: Id<"${N}">;
  @Column("text") name!: string;
  @Column("text") status!: ${N}Status;
  @Column("int") price!: number;
  @Column("simple-array") tags!: string[];
  @CreateDateColumn() created!: Date;
}
`,
  "dto.ts": (N) => `import { z } from "zod";

export const ${N}Draft = z.object({ name: z.string().min(1), price: z.number().int(), tags: z.array(z.string()).default([]) });
export type ${N}Draft = z.infer<typeof ${N}Draft>;
export const ${N}Filter = ${N}Draft.partial().extend({ limit: z.number().max(100).optional() });
export type ${N}Filter = z.infer<typeof ${N}Filter>;
`,
  "store.ts": (N) => `import type { Context, Page, Store } from "../common.js";
import type { ${N}Draft, ${N}Filter } from "./dto.js";
import type { ${N}, ${N}Status } from "./entity.js";

/** Where the ${N}s are kept. */
export interface ${N}Store extends Store<${N}, ${N}Draft> {
  /**
   * Lists them, newest first.
   * @param filter Leaves out those that do not fit.
   */
  list(context: Context, filter?: ${N}Filter): Promise<Page<${N}>>;
  /** Moves one to another status. */
  move(context: Context, id: ${N}["id"], status: ${N}Status): Promise<void>;
  count(filter: ${N}Filter): Promise<number>;
}
`,
  "gateway.ts": (N) => `import type { Observable } from "rxjs";
import type { Result } from "../common.js";
import type { ${N} } from "./entity.js";

export interface ${N}Gateway {
  readonly changes: Observable<${N}>;
  /** Tells the partner's system. */
  publish(item: ${N}, options?: { retries?: number; signal?: AbortSignal }): Promise<Result<string>>;
  onFailure: (listener: (error: Error) => void) => () => void;
}
`,
  "queries.ts": (N) => `import { Injectable } from "@nestjs/common";
import { In, Like, MoreThan, Repository } from "typeorm";
import { ${N}, ${N}Status } from "./entity.js";

@Injectable()
export class ${N}Queries {
  constructor(private readonly repository: Repository<${N}>) {}
  byName(name: string) {
    return this.repository.find({ where: { name: Like(name), status: ${N}Status.Live }, order: { created: "DESC" } });
  }
  dearerThan(price: number) {
    return this.repository.findAndCount({ where: { price: MoreThan(price) }, select: { id: true, name: true } });
  }
  async retire(ids: ${N}["id"][]) {
    return (await this.repository.update({ id: In(ids) }, { status: ${N}Status.Gone })).affected ?? 0;
  }
}
`,
  "service.ts": (N) => `import { Inject, Injectable, NotFoundException } from "@nestjs/common";
import { filter, map } from "rxjs";
import type { Context } from "../common.js";
import type { ${N}Draft, ${N}Filter } from "./dto.js";
import { type ${N}, ${N}Status } from "./entity.js";
import { label } from "./format.js";
import type { ${N}Gateway } from "./gateway.js";
import type { ${N}Store } from "./store.js";

@Injectable()
export class ${N}Service {
  constructor(@Inject("store") private readonly store: ${N}Store, @Inject("gateway") private readonly gateway: ${N}Gateway) {}
  /** Throws where there is none. */
  async find(context: Context, id: ${N}["id"]): Promise<${N}> {
    const found = await this.store.get(context, id);
    if (!found) throw new NotFoundException(id);
    return found;
  }
  async create(context: Context, draft: ${N}Draft): Promise<${N}> {
    const made = await this.store.create(context, draft);
    await this.gateway.publish(made);
    return made;
  }
  async search(context: Context, wanted: ${N}Filter) {
    const { items, next } = await this.store.list(context, wanted);
    return { labels: items.map(label), next };
  }
  async retire(context: Context, id: ${N}["id"]) {
    await this.store.move(context, id, ${N}Status.Gone);
  }
  names() {
    return this.gateway.changes.pipe(filter((each) => each.status === ${N}Status.Live), map((each) => each.name));
  }
}
`,
  "format.ts": (N) => `import type { ${N} } from "./entity.js";

export function label({ name, price, tags }: ${N}): string {
  return [name, (price / 100).toFixed(2), ...tags.toSorted()].join(" ");
}
`,
  "controller.ts": (N) => `import { Body, Controller, Get, Param, Post, Query } from "@nestjs/common";
import { ${N}Draft, ${N}Filter } from "./dto.js";
import type { ${N} } from "./entity.js";
import { ${N}Service } from "./service.js";

@Controller("${N}")
export class ${N}Controller {
  constructor(private readonly service: ${N}Service) {}
  @Get(":id") find(@Param("id") id: ${N}["id"]) { return this.service.find({ requestId: "r" }, id); }
  @Get() search(@Query() query: unknown) { return this.service.search({ requestId: "r" }, ${N}Filter.parse(query)); }
  @Post() create(@Body() body: unknown) { return this.service.create({ requestId: "r" }, ${N}Draft.parse(body)); }
}
`,
  "module.ts": (N) => `import { Module } from "@nestjs/common";
import { Cache } from "../cache.js";
import { Storage } from "../storage.js";
import { ${N}Controller } from "./controller.js";
import { ${N}Queries } from "./queries.js";
import { ${N}Service } from "./service.js";

@Module({ controllers: [${N}Controller], providers: [${N}Service, ${N}Queries, Cache, Storage] })
export class ${N}Module {}
`,
  "format.test.ts": (N) => `import { expect, test } from "vitest";
import type { ${N} } from "./entity.js";
import { label } from "./format.js";

test("labels", () => {
  expect(label({ name: "a", price: 100, tags: ["t"] } as ${N})).toBe("a 1.00 t");
});
`,
  "service.test.ts": (N, n) => `import { expect, test } from "vitest";
import type { ${N} } from "./entity.js";
import { Mock${N}Gateway } from "./mocks/item${n}-gateway.mock.js";
import { Mock${N}Store } from "./mocks/item${n}-store.mock.js";
import { ${N}Service } from "./service.js";

const [context, item] = [{ requestId: "r" }, { id: "1", name: "a" } as ${N}];

test("creates", async () => {
  const [store, gateway, draft] = [new Mock${N}Store(), new Mock${N}Gateway(), { name: "a", price: 1, tags: [] }];
  store.EXPECT().create(context, draft).resolves(item);
  gateway.EXPECT().publish(item).resolves({ ok: true, value: "x" });
  expect(await new ${N}Service(store, gateway).create(context, draft)).toBe(item);
});

test("misses", async () => {
  const store = new Mock${N}Store();
  store.EXPECT().get(context, item.id).resolves(undefined);
  await expect(new ${N}Service(store, new Mock${N}Gateway()).find(context, item.id)).rejects.toThrow();
});
`,
  "dto.test.ts": (N) => `import { expect, test } from "vitest";
import { ${N}Draft } from "./dto.js";

test("parses", () => {
  expect(${N}Draft.parse({ name: "a", price: 1 }).tags).toEqual([]);
});
`,
};

const PACKAGES = `  typeorm:
    config: { dir: src/mocks }
    interfaces: [Repository, EntityManager, DataSource]
  "@aws-sdk/client-s3":
    config: { dir: src/mocks }
    interfaces: [S3]
  "@nestjs/common":
    config: { dir: src/mocks }
    interfaces: [LoggerService]
  ioredis:
    config: { dir: src/mocks }
    interfaces: [Redis]
`;

/** With `mocksPackages`, the config also lists six types of real packages. */
export function writeProject(root, { mocksPackages }) {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    experimentalDecorators: true,
    skipLibCheck: true,
    noEmit: true,
  };
  write(root, "package.json", { name: "realistic", private: true, type: "module", dependencies: devDependencies });
  write(root, "tsconfig.json", { compilerOptions, include: ["src"] });
  write(root, "tsconfig.base.json", { extends: "./tsconfig.json", exclude: ["**/mocks", "**/service.test.ts"] });
  for (const [name, text] of Object.entries({ common: COMMON, storage: STORAGE, cache: CACHE, main: MAIN }))
    write(root, `src/${name}.ts`, text);
  let config = "packages:\n";
  for (let n = 0; n < FEATURES; n++) {
    const N = `Item${n}`;
    for (const [name, text] of Object.entries(FEATURE)) write(root, `src/item${n}/${name}`, text(N, n));
    config += `  ./src/item${n}:\n    interfaces: [${N}Store, ${N}Gateway${n % 3 === 0 ? `, ${N}Service` : ""}]\n`;
  }
  write(root, ".mockery.yaml", mocksPackages ? config + PACKAGES : config);
}
