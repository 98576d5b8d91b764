import type { Exporter } from "../exporter.ts";
import { objectWriter } from "../json-text.ts";

export const ndjson: Exporter = {
  mediaType: "application/x-ndjson",
  async *write([table]) {
    const { columns } = table!;
    const write = objectWriter(columns);
    for await (const rows of table!.rows(columns)) yield `${rows.map(write).join("\n")}\n`;
  },
};
