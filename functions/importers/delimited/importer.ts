import Papa from "papaparse";
import { identifyFile } from "../file-kinds.ts";
import type { Importer } from "../importer.ts";

/** Reads a whole UTF-8 file in memory, with text and number columns only. */
export const delimitedImporter: Importer = {
  format: "csv",
  recognises: (head, filename) => identifyFile(head, filename) === undefined,
  async inspect(file) {
    const chunks: Uint8Array[] = [];
    for await (const chunk of file.stream()) chunks.push(chunk);
    const text = Buffer.concat(chunks).toString();
    const [names = [], ...records] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
    const numeric = names.map((_, at) => records.every((r) => Number.isFinite(Number(r[at]))));
    const latitude = names.findIndex((name) => /^lat/i.test(name));
    const longitude = names.findIndex((name) => /^lon/i.test(name));
    return [
      {
        columns: names.map((name, at) => ({ name, type: numeric[at] ? "number" : "text" })),
        geometry: latitude >= 0 && longitude >= 0 ? { latitude, longitude } : null,
        async *rows() {
          yield records.map((r) =>
            names.map((_, at) => (r[at] ? (numeric[at] ? +r[at] : r[at]) : null)),
          );
        },
        report: () => ({ decisions: [], warnings: [], skippedLines: [], flagged: [] }),
      },
    ];
  },
};
