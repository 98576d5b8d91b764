import { randomUUID } from "node:crypto";
import type { Colour, Picture } from "../../drawing.ts";
import { standaloneFont } from "../../fonts/standalone.ts";
import type { Subset, Subsets } from "../../fonts/subset.ts";
import { withoutCmyk } from "../../pictures/jpeg.ts";
import { decodePng, encodePng } from "../../pictures/png.ts";
import { memoised, parseColour } from "../values.ts";

/** What the pages of one document share, by the names of their parts. */
export class Resources {
  readonly fonts = new Map<Subset, string>();
  readonly pictures = new Map<Picture, string>();

  constructor(readonly subsets: Subsets) {}

  readonly colour = memoised((colour: Colour) => {
    const [red, green, blue, alpha] = parseColour(colour);
    const bytes = alpha === 255 ? [red, green, blue] : [alpha, red, green, blue];
    return `#${Buffer.from(bytes).toString("hex").toUpperCase()}`;
  });

  font(subset: Subset): string {
    const part = this.fonts.get(subset) ?? `/Resources/${randomUUID().toUpperCase()}.odttf`;
    this.fonts.set(subset, part);
    return part;
  }

  picture(picture: Picture): string {
    const part =
      this.pictures.get(picture) ?? `/Resources/${this.pictures.size + 1}.${picture.format}`;
    this.pictures.set(picture, part);
    return part;
  }
}

/** The font's start is scrambled with the GUID in its part's name, so that it cannot be installed. */
export function obfuscatedFont(subset: Subset, part: string): Buffer {
  const guid = part.slice(part.lastIndexOf("/") + 1, part.lastIndexOf("."));
  const key = Buffer.from(guid.replaceAll("-", ""), "hex").reverse();
  const font = standaloneFont(subset);
  for (let at = 0; at < 2 * key.length; at++) font[at] = font[at]! ^ key[at % key.length]!;
  return font;
}

/** With no resolution of its own, so that a pixel is one unit, and not in CMYK, which readers may skip. */
export function pictureFile(picture: Picture): Uint8Array {
  return picture.format === "png" ? encodePng(decodePng(picture)) : withoutCmyk(picture);
}
