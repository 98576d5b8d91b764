import { basename } from "node:path";
import { paths } from "../../../infra/local/paths.ts";
import { publishSample, readSamples } from "../../../infra/local/samples.ts";
import type { Cartable } from "../../support/cartable.ts";

/** Publishes a fresh copy of the sample in `samples/NAME`, and gives the workbook's id. */
export function addSample({ url, adminKey }: Cartable, name: string): Promise<string> {
  const sample = readSamples(paths.samples).find(({ folder }) => basename(folder) === name)!;
  return publishSample(sample, url, adminKey);
}
