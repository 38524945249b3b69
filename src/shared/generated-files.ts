import { closeSync, openSync, readSync } from "node:fs";
import { readHeader } from "./header.js";

/** Room for the header's first line, and for a formatter's pragma above it. */
const start = Buffer.alloc(128);

/** Whether mocker wrote the file, told from its first bytes. False if it cannot be read. */
export function isGenerated(path: string): boolean {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    return readHeader(start.toString("utf8", 0, readSync(descriptor, start)), path) !== undefined;
  } catch {
    return false;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
