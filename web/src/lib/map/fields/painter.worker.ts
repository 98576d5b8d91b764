// Colours a surface pixel by pixel, away from the thread that pans the map.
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
    const values = sampler.sample(square);
    const image = new ImageData(square.size, square.size);
    const [pixels, colors] = [
      new Uint32Array(image.data.buffer),
      new Uint32Array(table.colors.buffer),
    ];
    let isBlank = true;
    for (let pixel = 0; pixel < values.length; pixel++) {
      const entry = table.entryOf(values[pixel]!);
      if (entry < 0) continue;
      pixels[pixel] = colors[entry]!;
      isBlank = false;
    }
    return isBlank ? null : image;
  },

  valueAt: ({ lng, lat }) => sampler.valueAt(lng, lat),
};

onmessage = ({ data: { task, input } }: MessageEvent<PainterRequest>) => {
  const output = tasks[task](input as never);
  postMessage(output, { transfer: output instanceof ImageData ? [output.data.buffer] : [] });
};
