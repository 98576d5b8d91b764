import { PassThrough, Readable } from "node:stream";
import { ZipFile } from "yazl";

export interface ZipEntry {
  path: string;
  /** Pieces are read only as the archive's are taken. */
  content: Buffer | AsyncIterable<string | Uint8Array>;
  /** From 0, for none, to 9. */
  compressionLevel: number;
}

export async function* writeZip(entries: readonly ZipEntry[]): AsyncGenerator<Uint8Array> {
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  // The library passes no error on to its output, which would then never end.
  const fail = (error: Error) => output.destroy(error);
  zip.on("error", fail);

  const streams = entries.flatMap(({ path, content, compressionLevel }) => {
    if (Buffer.isBuffer(content)) {
      zip.addBuffer(content, path, { compressionLevel });
      return [];
    }
    const stream = Readable.from(content, { objectMode: false }).on("error", fail);
    zip.addReadStream(stream, path, { compressionLevel });
    return [stream];
  });
  zip.end();
  try {
    yield* output as AsyncIterable<Buffer>;
  } finally {
    for (const stream of streams) stream.destroy();
  }
}
