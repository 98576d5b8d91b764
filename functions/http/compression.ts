import { promisify } from "node:util";
import zlib from "node:zlib";

// Below about one packet, compressing saves nothing.
const SMALLEST_BYTES = 1_400;
// A small body is done sooner than a hand-over to the thread pool.
const INLINE_BYTES = 64 * 1024;

const brotliOptions = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 2 } };
const gzipOptions = { level: 3 };

const codings = [
  {
    name: "br",
    inline: (body: Uint8Array) => zlib.brotliCompressSync(body, brotliOptions),
    pooled: (body: Uint8Array) => promisify(zlib.brotliCompress)(body, brotliOptions),
  },
  {
    name: "gzip",
    inline: (body: Uint8Array) => zlib.gzipSync(body, gzipOptions),
    pooled: (body: Uint8Array) => promisify(zlib.gzip)(body, gzipOptions),
  },
];

function accepts(acceptEncoding: string, coding: string): boolean {
  return acceptEncoding.split(",").some((item) => {
    const [name, weight] = item.split(/;\s*q=/);
    return name!.trim().toLowerCase() === coding && Number(weight ?? 1) > 0;
  });
}

/** The Functions host does not compress on Linux, so the app does. */
export async function compress(
  body: Uint8Array,
  acceptEncoding: string | null,
): Promise<{ body: Uint8Array; coding?: string }> {
  const coding = codings.find(({ name }) => accepts(acceptEncoding ?? "", name));
  if (!coding || body.length < SMALLEST_BYTES) return { body };
  const compressed = body.length < INLINE_BYTES ? coding.inline(body) : await coding.pooled(body);
  return { body: compressed, coding: coding.name };
}
