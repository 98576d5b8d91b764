import iconv from "iconv-lite";

/** How a file's bytes become text. */
export interface Encoding {
  /** A name that iconv-lite knows. */
  name: string;
  reason: string;
  /** With UTF-8: the code page of any bytes that are not valid in it. */
  fallback?: string;
  /** The bytes themselves do not prove it. */
  guessed?: boolean;
}

export const UTF8 = "UTF-8";

// UTF-32LE's mark starts with that of UTF-16LE, so it comes first.
const byteOrderMarks = [
  { name: UTF8, mark: [0xef, 0xbb, 0xbf] },
  { name: "UTF-32LE", mark: [0xff, 0xfe, 0, 0] },
  { name: "UTF-32BE", mark: [0, 0, 0xfe, 0xff] },
  { name: "UTF-16LE", mark: [0xff, 0xfe] },
  { name: "UTF-16BE", mark: [0xfe, 0xff] },
];

const SNIFFED_BYTES = 64 * 1024;

/** Separators, digits and line ends have a zero byte in UTF-16, always on the same side. */
function unmarkedUtf16(head: Uint8Array): string | undefined {
  let even = 0;
  let odd = 0;
  for (let at = 0; at < head.length; at++) {
    if (head[at] !== 0) continue;
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (Math.max(even, odd) < Math.max(2, head.length / 20)) return undefined;
  if (odd > even * 5) return "UTF-16LE";
  return even > odd * 5 ? "UTF-16BE" : undefined;
}

/** The encoding that a file's first bytes show, or else UTF-8, which reading then puts to proof. */
export function detectUnicode(head: Uint8Array): Encoding {
  const marked = byteOrderMarks.find(({ mark }) => mark.every((byte, at) => head[at] === byte));
  if (marked) return { name: marked.name, reason: "The file starts with its byte-order mark." };

  const utf16 = unmarkedUtf16(head.subarray(0, SNIFFED_BYTES));
  if (utf16) return { name: utf16, reason: "Every other byte is zero." };
  return { name: UTF8, reason: "The whole file is valid UTF-8." };
}

/** A first look at a file: bytes that do not fit are replaced, not refused. */
export const decodeHead = (head: Uint8Array, encoding: Encoding): string =>
  iconv.decode(Buffer.from(head), encoding.name);
