import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import Papa from "papaparse";
import { paths } from "../../../infra/local/paths.ts";
import { publishSample, readSamples } from "../../../infra/local/samples.ts";
import type { Cartable } from "../../support/cartable.ts";

/** Publishes a fresh copy of the sample in `samples/NAME`, and gives the workbook's id. */
export function addSample({ url, adminKey }: Cartable, name: string): Promise<string> {
  const sample = readSamples(paths.samples).find(({ folder }) => basename(folder) === name)!;
  return publishSample(sample, url, adminKey);
}

/** The rows of one of a sample's CSV files, as text by header. */
export function sampleRows(name: string, file: string): Record<string, string>[] {
  const text = readFileSync(join(paths.samples, name, file), "utf8");
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
