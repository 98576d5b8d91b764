import iconv from "iconv-lite";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { CHOSEN } from "../columns/reading.ts";
import { UTF8, type Encoding } from "./unicode.ts";

/** @throws {Problem} for a name that is no encoding. */
export function chosenEncoding(name: string): Encoding {
  // As the fallback, UTF-8 turns each stray byte into a replacement character.
  if (/^utf-?8$/i.test(name)) return { name: UTF8, fallback: UTF8, reason: CHOSEN };

  const detail =
    `${quote(name)} is not an encoding that Cartable knows. ` +
    "Choose one such as UTF-8, windows-1250 or Shift_JIS.";
  if (/^(hex|base64)$/i.test(name) || !iconv.encodingExists(name)) {
    throw new Problem(422, "invalid-choice", detail);
  }
  return { name, reason: CHOSEN };
}
