declare module "vt-pbf" {
  interface PointFeature {
    id?: number;
    type: 1;
    geometry: [x: number, y: number][];
    tags: Record<string, string | number | boolean>;
  }
  export function fromGeojsonVt(
    layers: Record<string, { features: PointFeature[] }>,
    options: { version: number; extent: number },
  ): Uint8Array;
}
