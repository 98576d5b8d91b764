// Colours a surface pixel by pixel, away from the thread that pans the map.
import { surfacePixels } from "#shared/maps/fields/surface-pixels.ts";
import { colorScale, type LookupTable } from "#shared/scales/color.ts";
import { unpackMesh } from "#shared/surfaces/mesh.ts";
import { Sampler } from "#shared/surfaces/sampler.ts";
import type { PainterRequest, PainterTasks } from "./painter-messages.ts";

let sampler: Sampler;
let table: LookupTable;

const tasks: PainterTasks = {
  load({ mesh, scale, domain, scheme }) {
    sampler = new Sampler(unpackMesh(mesh));
    table = colorScale(scale, domain, scheme).lookupTable!();
  },

  paint(square) {
    const pixels = surfacePixels(sampler.sample(square), table);
    return pixels ? new ImageData(pixels, square.size) : null;
  },

  valueAt: ({ lng, lat }) => sampler.valueAt(lng, lat),
};

onmessage = ({ data: { task, input } }: MessageEvent<PainterRequest>) => {
  const output = tasks[task](input as never);
  postMessage(output, { transfer: output instanceof ImageData ? [output.data.buffer] : [] });
};
