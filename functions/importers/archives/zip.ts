import { isUtf8 } from "node:buffer";
import { buffer } from "node:stream/consumers";
import { crc32, createInflateRaw } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { SourceFile } from "../importer.ts";
import { Allowance } from "./allowance.ts";
import { BlockCache } from "./block-cache.ts";
import { ZLIB_OPTIONS, damagedArchive, expand, within } from "./bytes.ts";

const STORED = 0;
const DEFLATED = 8;
const UTF8_FLAG = 0x800;

/** Folders, and what file managers leave in them. */
const JUNK = /\/$|(^|\/)(__MACOSX\/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)/i;

/** Lets yauzl read the archive's directory and headers. */
class HeaderReader extends yauzl.RandomAccessReader {
  /** Kept to tell a failure of storage, which is worth a retry, from a fault in the archive. */
  private failure: Error | undefined;

  constructor(
    readonly name: string,
    readonly cache: BlockCache,
  ) {
    super();
  }

  override read(
    target: Buffer,
    at: number,
    length: number,
    offset: number,
    done: (error: Error | null) => void,
  ): void {
    buffer(this.cache.stream({ offset, length })).then(
      (bytes) => done(bytes.copy(target, at) < length ? new Error("Read past the end.") : null),
      (error: unknown) => done((this.failure = error as Error)),
    );
  }

  async orDamaged<T>(reading: Promise<T>, fault: string): Promise<T> {
    try {
      return await reading;
    } catch (error) {
      if (error instanceof Problem) throw error;
      throw this.failure ?? damagedArchive(this.name, fault);
    }
  }
}

function pathOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  // macOS writes UTF-8 names without saying so.
  const flags = generalPurposeBitFlag | (isUtf8(fileNameRaw) ? UTF8_FLAG : 0);
  const path = yauzl.getFileNameLowLevel(flags, fileNameRaw, extraFields, false);
  return path.replace(/^(\.?\/)+/, "").normalize();
}

function checkReadable(entry: Entry, path: string, archive: string): void {
  const where = `${quote(path)} in ${quote(archive)}`;
  if (entry.isEncrypted()) {
    const detail = `${where} is encrypted. Zip it again without a password.`;
    throw new Problem(422, "encrypted-file", detail);
  }
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    const method = `compression method ${entry.compressionMethod}, which Cartable does not read`;
    const detail = `${where} uses ${method}. Zip it again with Deflate, or upload it unzipped.`;
    throw new Problem(422, "unsupported-format", detail);
  }
}

async function* contentOf(
  zip: ZipFile,
  reader: HeaderReader,
  entry: Entry,
): AsyncGenerator<Uint8Array> {
  const name = quote(pathOf(entry));
  const damaged = (fault: string) => damagedArchive(reader.name, `${name} ${fault}`);
  const header = zip.readLocalFileHeaderPromise(entry, { minimal: true });
  const { fileDataStart } = await reader.orDamaged(header, `${name} is not where it is listed`);

  const packed = reader.cache.stream({ offset: fileDataStart, length: entry.compressedSize });
  const chunks =
    entry.compressionMethod === STORED || entry.compressedSize === 0
      ? packed
      : expand(packed, createInflateRaw(ZLIB_OPTIONS), (isCutShort) =>
          damaged(isCutShort ? "is cut short" : "cannot be unpacked"),
        );

  let size = 0;
  let checksum = 0;
  for await (const chunk of chunks) {
    // The limit was checked on the stated sizes, so this holds it for the real ones.
    size += chunk.length;
    if (size > entry.uncompressedSize) throw damaged("expands past its stated size");
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (size < entry.uncompressedSize) throw damaged("is cut short");
  if (checksum !== entry.crc32) throw damaged("fails its CRC checksum");
}

async function listFiles(zip: ZipFile, reader: HeaderReader, allowance: Allowance) {
  const files: SourceFile[] = [];
  for await (const entry of zip.eachEntry()) {
    const name = pathOf(entry);
    if (name === "" || JUNK.test(name)) continue;
    checkReadable(entry, name, reader.name);
    allowance.takeBytes(entry.uncompressedSize);
    files.push(
      allowance.extendTo({
        name,
        size: entry.uncompressedSize,
        stream: (range) => within(contentOf(zip, reader, entry), range),
      }),
    );
  }
  return files;
}

/**
 * The files in a zip, named by their paths. Nothing is unpacked until one is read, and a range of
 * one is reached by unpacking from its start. Its checksum is tested when it is read to its end.
 * @throws {Problem} for an archive that is damaged, encrypted or past the limits.
 */
export async function openZip(file: SourceFile): Promise<SourceFile[]> {
  const reader = new HeaderReader(file.name, new BlockCache(file));
  const zip = await reader.orDamaged(
    yauzl.fromRandomAccessReaderPromise(reader, file.size, {
      autoClose: false,
      decodeStrings: false,
      validateEntrySizes: false,
    }),
    "the zip's list of files is missing from its end, so it was probably cut short (truncated)",
  );

  const allowance = Allowance.of(file);
  allowance.takeEntries(zip.entryCount);
  const listing = listFiles(zip, reader, allowance);
  return reader.orDamaged(listing, "the zip's list of files cannot be read");
}
