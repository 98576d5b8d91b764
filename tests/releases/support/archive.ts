// A data folder's tables and blobs as one file. Its queues hold only hints, and are left out.
import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { brotliCompressSync, brotliDecompressSync } from "node:zlib";

export function packStorage(data: string, archive: string): void {
  const folder = join(data, "storage");
  const files = (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => !name.includes("queue") && statSync(join(folder, name)).isFile())
    // Azurite notes where its files lay, and reads nothing from that.
    .map((name) => [name, readFileSync(join(folder, name), "latin1").replaceAll(`${folder}/`, "")]);
  writeFileSync(archive, brotliCompressSync(JSON.stringify(Object.fromEntries(files))));
}

export function unpackStorage(archive: string, data: string): void {
  const files = JSON.parse(brotliDecompressSync(readFileSync(archive)).toString());
  for (const [name, content] of Object.entries<string>(files)) {
    const path = join(data, "storage", name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, "latin1");
  }
}
