import type { PDFContext, PDFRef } from "pdf-lib";
import type { Colour, Gradient, Picture } from "../../drawing.ts";
import type { Subset, Subsets } from "../../fonts/subset.ts";
import { decimal, fullStops, memoised, parseColour, type Rgba } from "../values.ts";
import { embedFont } from "./fonts.ts";
import { addObject, addStream, type Entries } from "./objects.ts";
import { embedPicture } from "./pictures.ts";

/** A form must have bounds. Readers cut these down to the page. */
const EVERYWHERE = [-32_000, -32_000, 32_000, 32_000];

const shares = (bytes: readonly number[]): number[] => bytes.map((byte) => decimal(byte / 255));

/** What the pages of one document share. Each is written once. */
export class Resources {
  readonly #fonts = new Map<Subset, PDFRef>();
  /** Those of groups, by their operations. */
  readonly forms = new WeakMap<object, PDFRef>();

  constructor(
    readonly context: PDFContext,
    readonly subsets: Subsets,
  ) {}

  readonly colour = memoised((colour: Colour) => {
    const rgba = parseColour(colour);
    return { operands: shares(rgba.slice(0, 3)).join(" "), alpha: decimal(rgba[3] / 255) };
  });

  readonly fillAlpha = memoised((ca: number) => addObject(this.context, { ca }));

  readonly penAlpha = memoised((CA: number) => addObject(this.context, { CA }));

  readonly picture = memoised((picture: Picture) => embedPicture(this.context, picture));

  /** A shading has no alpha, so a second one in greys masks it where needed. */
  readonly gradient = memoised((gradient: Gradient) => {
    const shading = this.#shading(gradient, "DeviceRGB", (rgba) => rgba.slice(0, 3));
    if (gradient.stops.every(({ colour }) => this.colour(colour).alpha === 1)) return { shading };
    const greys = this.#shading(gradient, "DeviceGray", (rgba) => rgba.slice(3));
    const form = this.form("/Greys sh", { Shading: { Greys: greys } }, "DeviceGray");
    return { shading, mask: addObject(this.context, { SMask: { S: "Luminosity", G: form } }) };
  });

  font(subset: Subset): PDFRef {
    const ref = this.#fonts.get(subset) ?? this.context.nextRef();
    this.#fonts.set(subset, ref);
    return ref;
  }

  /** Content that is blended with the page as a whole. */
  form(content: string, resources: Entries, colourSpace = "DeviceRGB"): PDFRef {
    return addStream(this.context, content, {
      Type: "XObject",
      Subtype: "Form",
      BBox: EVERYWHERE,
      Group: { S: "Transparency", I: true, CS: colourSpace },
      Resources: resources,
    });
  }

  /** Comes last, when it is known which glyphs are used. */
  embedFonts(): void {
    for (const [subset, ref] of this.#fonts) embedFont(this.context, subset, ref);
  }

  #shading(gradient: Gradient, space: string, channels: (rgba: Rgba) => number[]): PDFRef {
    const stops = fullStops(gradient);
    const spans = stops
      .slice(1)
      .map((to, index) => ({ from: stops[index]!, to }))
      .filter(({ from, to }) => from.offset < to.offset);
    const coordinates =
      gradient.kind === "linear"
        ? [gradient.x1, gradient.y1, gradient.x2, gradient.y2]
        : [gradient.x, gradient.y, 0, gradient.x, gradient.y, gradient.radius];
    return addObject(this.context, {
      ShadingType: gradient.kind === "linear" ? 2 : 3,
      ColorSpace: space,
      Coords: coordinates.map((value) => decimal(value)),
      Extend: [true, true],
      Function: {
        FunctionType: 3,
        Domain: [0, 1],
        Bounds: spans.slice(1).map(({ from }) => from.offset),
        Encode: spans.flatMap(() => [0, 1]),
        Functions: spans.map(({ from, to }) => ({
          FunctionType: 2,
          Domain: [0, 1],
          N: 1,
          C0: shares(channels(parseColour(from.colour))),
          C1: shares(channels(parseColour(to.colour))),
        })),
      },
    });
  }
}
