// Fonts and pictures as an owner might upload them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import opentype from "opentype.js";
import { PNG } from "pngjs";
import { readTables } from "../../functions/reports/fonts/sfnt.ts";

/** Noto Sans Black, with the licence bits given. */
export function trueTypeFont(fsType = 0): Buffer {
  const name = "@expo-google-fonts/noto-sans/900Black/NotoSans_900Black.ttf";
  const bytes = readFileSync(createRequire(import.meta.url).resolve(name));
  readTables(bytes).get("OS/2").writeUInt16BE(fsType, 8);
  return bytes;
}

/** An OpenType font with CFF outlines, in which each character is a solid block as wide as high. */
export function blockFont(characters: string): Buffer {
  const glyphs = Array.from(characters, (character, index) => {
    const path = new opentype.Path();
    path.moveTo(0, 0);
    for (const [x, y] of [
      [1000, 0],
      [1000, 1000],
      [0, 1000],
    ])
      path.lineTo(x, y);
    path.close();
    const unicode = character.codePointAt(0);
    return new opentype.Glyph({ name: `g${index}`, unicode, advanceWidth: 1000, path });
  });
  const font = new opentype.Font({
    familyName: "Blocks",
    styleName: "Regular",
    unitsPerEm: 1000,
    ascender: 1000,
    descender: -200,
    glyphs: [
      new opentype.Glyph({ name: ".notdef", advanceWidth: 500, path: new opentype.Path() }),
      ...glyphs,
    ],
  });
  return Buffer.from(font.toArrayBuffer());
}

/** 128 by 64 pixels, with a colour in each quarter, row by row. */
export function quarteredPng(colours: number[][], options = {}): Buffer {
  const png = new PNG({ width: 128, height: 64 });
  for (let at = 0; at < 128 * 64; at++) {
    png.data.set(colours[(at < 128 * 32 ? 0 : 2) + (at % 128 < 64 ? 0 : 1)], at * 4);
  }
  return PNG.sync.write(png, options);
}

export function withExif(jpeg: Buffer, orientation: number, note = ""): Buffer {
  const directory = `0001 0112 0003 00000001 000${orientation} 0000 00000000`;
  const exif = Buffer.concat([
    Buffer.from("Exif\0\0MM\0*\0\0\0\x08"),
    Buffer.from(directory.replaceAll(" ", ""), "hex"),
    Buffer.from(note),
  ]);
  const marker = Buffer.of(0xff, 0xe1, 0, exif.length + 2);
  return Buffer.concat([jpeg.subarray(0, 2), marker, exif, jpeg.subarray(2)]);
}
