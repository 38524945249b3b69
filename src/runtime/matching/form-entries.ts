import { isObject } from "../core/values.js";

interface FormFile {
  readonly name: string;
  readonly type: string;
  readonly size: number;
  bytes(): Promise<Uint8Array>;
}

interface BlobReader {
  pull(receive: (status: number, chunk?: ArrayBuffer) => void): void;
}

/**
 * The entries of a `FormData`, `Headers` or `URLSearchParams`. A form wraps each Blob in a new File, so a file stands
 * for its name, type and bytes. One whose bytes cannot be had at once stays itself, and matches by identity.
 */
export function entriesOf(list: unknown): unknown[] {
  return Array.from(list as Iterable<[string, string | FormFile]>, ([key, value]) => {
    const bytes = typeof value === "string" ? undefined : bytesOf(value);
    return [key, bytes && typeof value !== "string" ? { name: value.name, type: value.type, bytes } : value];
  });
}

/** The standard reads a Blob only asynchronously, so this goes to where Bun, Node and jsdom keep its bytes. */
function bytesOf(file: FormFile): object | undefined {
  const settled: unknown = Reflect.get(globalThis, "Bun")?.peek(file.bytes());
  if (settled instanceof Uint8Array) return settled;
  for (const key of Object.getOwnPropertySymbols(file)) {
    const inner: unknown = Reflect.get(file, key);
    if (!isObject(inner)) continue;
    // Deno shows no bytes, but does show the Blobs that a file was made of.
    if (key.description === "Parts") return inner;
    const held = inner._bytes ?? inner._buffer;
    if (ArrayBuffer.isView(held)) return new Uint8Array(held.buffer, held.byteOffset, held.byteLength);
    if (typeof inner.getReader === "function") return readAtOnce(inner.getReader(), file.size);
  }
  return undefined;
}

/** Node's reader answers before it returns, unless the Blob is backed by a file. */
function readAtOnce(reader: BlobReader, size: number): Uint8Array | undefined {
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let hasMore = true; hasMore && length < size; ) {
    hasMore = false;
    reader.pull((status, chunk = new ArrayBuffer(0)) => {
      hasMore = status > 0;
      bytes.set(new Uint8Array(chunk), length);
      length += chunk.byteLength;
    });
  }
  return length === size ? bytes : undefined;
}
