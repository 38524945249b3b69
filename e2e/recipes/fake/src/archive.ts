import type { FileStore } from "./file-store.js";

export async function archive(store: FileStore, folder: string): Promise<void> {
  for (const path of await store.list(`${folder}/`)) {
    await store.write(`archive/${path}`, await store.read(path));
    await store.remove(path);
  }
}
