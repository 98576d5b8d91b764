import type { LookupTable } from "../../scales/color.ts";

/** Four bytes for each value. None where no value is coloured. */
export function surfacePixels(values: Float64Array, table: LookupTable) {
  const [pixels, colors] = [new Uint32Array(values.length), new Uint32Array(table.colors.buffer)];
  let isBlank = true;
  for (let pixel = 0; pixel < values.length; pixel++) {
    const entry = table.entryOf(values[pixel]!);
    if (entry < 0) continue;
    pixels[pixel] = colors[entry]!;
    isBlank = false;
  }
  return isBlank ? undefined : new Uint8ClampedArray(pixels.buffer);
}
