declare const brand: unique symbol;

export declare enum Level {
  High = 3,
  Low = -1,
}
export declare enum Colour {
  Red = "red",
  Blue = "blue",
}

interface Hidden {
  level: Level;
  byColour: Record<Colour, number>;
}

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export interface Everything {
  id: string & { [brand]: "id" };
  route: `/${string}/${number}`;
  hidden: Hidden;
  json: Json;
  pair: readonly [string, Hidden?, ...number[]];
  bytes: Uint8Array;
  seen: ReadonlyMap<string, Date>;
  later: Promise<Hidden>;
  error: Error;
  headers: { host: string; [name: string]: string | string[] | undefined };
  sparse: { [index: number]: Hidden };
  data: Record<`data-${string}`, boolean>;
  maybe?: Hidden | null | undefined;
  callbacks?: { done(): void; failed?: (error: Error) => void };
  toString?: "odd";
  "a-b": -1n;
}

export type Result<T, E extends Error = Error> = { ok: true; value: T } | { ok: false; error: E };

export interface Page<T extends { id: string }> {
  items: T[];
  first: T["id"];
  patch: Partial<T>;
  next?: Page<T>;
}

export type Expression = { op: "add"; left: Expression; right: Expression } | { op: "number"; value: number };
export type Money = { cents: number } & { [brand]: "money" };
export type Rows = readonly (readonly Hidden[])[];

export class Entity<Id> {
  private readonly version: number = 0;
  id!: Id;
  parent?: Entity<Id>;
  protected nextVersion(): number {
    return this.version + 1;
  }
}

export interface Repo<T extends { id: string }> {
  find(id: T["id"]): T | undefined;
}
