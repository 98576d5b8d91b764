import { createHash } from "node:crypto";
import { readFile, stat } from "node:fs/promises";
import { join, sep } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants, gzip } from "node:zlib";

export type Encoding = "br" | "gzip";

/** Brotli's highest levels would hold up the first visit for seconds. */
const brotliOptions = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

export class SiteFile {
  readonly etag: string;
  readonly #compressed: Partial<Record<Encoding, Promise<Buffer>>> = {};

  constructor(
    readonly path: string,
    readonly modified: number,
    readonly content: Buffer,
  ) {
    // Weak, because it stands for every encoding of the content.
    this.etag = `W/"${createHash("sha256").update(content).digest("base64url").slice(0, 22)}"`;
  }

  compressed(encoding: Encoding): Promise<Buffer> {
    return (this.#compressed[encoding] ??=
      encoding === "br"
        ? promisify(brotliCompress)(this.content, brotliOptions)
        : promisify(gzip)(this.content));
  }
}

/** The built site, kept in memory. A file is read again when a new build has changed it. */
export class SiteFiles {
  readonly #cache = new Map<string, SiteFile>();

  constructor(readonly folder: string) {}

  /** As on Static Web Apps, `/a` finds `/a`, `/a/index.html` or `/a.html`. */
  async find(urlPath: string): Promise<SiteFile | undefined> {
    for (const candidate of [urlPath, `${urlPath}/index.html`, `${urlPath}.html`]) {
      const file = await this.#read(join(this.folder, candidate));
      if (file) return file;
    }
    return undefined;
  }

  async #read(path: string): Promise<SiteFile | undefined> {
    if (!path.startsWith(this.folder + sep)) return undefined;
    const stats = await stat(path).catch(() => undefined);
    if (!stats?.isFile()) return undefined;
    const cached = this.#cache.get(path);
    if (cached?.modified === stats.mtimeMs) return cached;
    const file = new SiteFile(path, stats.mtimeMs, await readFile(path));
    this.#cache.set(path, file);
    return file;
  }
}
