import type { PDFContext, PDFRef } from "pdf-lib";
import type { Picture } from "../../drawing.ts";
import { CMYK_CHANNELS, jpegChannels } from "../../pictures/jpeg.ts";
import { turnedSize } from "../../pictures/orientation.ts";
import { decodePng } from "../../pictures/png.ts";
import { addStream } from "./objects.ts";

const COLOUR_SPACES: Record<number, string> = { 1: "DeviceGray", 3: "DeviceRGB", 4: "DeviceCMYK" };

export function embedPicture(context: PDFContext, picture: Picture): PDFRef {
  const { width, height } = turnedSize(picture);
  const image = {
    Type: "XObject",
    Subtype: "Image",
    Width: width,
    Height: height,
    BitsPerComponent: 8,
  };
  if (picture.format === "jpeg") {
    const channels = jpegChannels(picture);
    const stream = context.stream(picture.bytes, {
      ...image,
      Filter: "DCTDecode",
      ColorSpace: COLOUR_SPACES[channels],
      // CMYK is stored with 0 for full ink.
      Decode: channels === CMYK_CHANNELS ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
    });
    return context.register(stream);
  }

  const { data } = decodePng(picture);
  const colours = new Uint8Array(width * height * 3);
  const alpha = new Uint8Array(width * height);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    colours[pixel * 3] = data[pixel * 4]!;
    colours[pixel * 3 + 1] = data[pixel * 4 + 1]!;
    colours[pixel * 3 + 2] = data[pixel * 4 + 2]!;
    alpha[pixel] = data[pixel * 4 + 3]!;
  }
  const isOpaque = alpha.every((value) => value === 255);
  return addStream(context, colours, {
    ...image,
    ColorSpace: "DeviceRGB",
    SMask: isOpaque ? undefined : addStream(context, alpha, { ...image, ColorSpace: "DeviceGray" }),
  });
}
