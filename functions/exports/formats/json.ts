import type { Exporter } from "../exporter.ts";
import { jsonArray, objectWriter } from "../json-text.ts";

export const json: Exporter = {
  mediaType: "application/json",
  async *write([table]) {
    const { columns } = table!;
    yield* jsonArray(table!.rows(columns), objectWriter(columns));
    yield "\n";
  },
};
