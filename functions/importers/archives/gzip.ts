import { createGunzip } from "node:zlib";
import type { SourceFile } from "../importer.ts";
import { Allowance } from "./allowance.ts";
import { ZLIB_OPTIONS, damagedArchive, expand, within } from "./bytes.ts";

/**
 * The file inside a gzip. It is unpacked once here, since gzip states no size that can be trusted.
 * @throws {Problem} for an archive that is damaged or past the limit.
 */
export async function openGzip(file: SourceFile): Promise<SourceFile> {
  const content = () =>
    expand(file.stream(), createGunzip(ZLIB_OPTIONS), (isCutShort) =>
      damagedArchive(
        file.name,
        isCutShort ? "it is cut short (truncated)" : "its data or its CRC checksum is wrong",
      ),
    );

  const allowance = Allowance.of(file);
  let size = 0;
  for await (const chunk of content()) {
    allowance.takeBytes(chunk.length);
    size += chunk.length;
  }
  const name = file.name.replace(/\.gz(ip)?$/i, "");
  return allowance.extendTo({ name, size, stream: (range) => within(content(), range) });
}
