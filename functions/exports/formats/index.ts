import type { ExportFormat } from "#shared/api/exports.ts";
import type { Exporter } from "../exporter.ts";
import { csv } from "./csv.ts";
import { geojson } from "./geojson.ts";
import { json } from "./json.ts";
import { ndjson } from "./ndjson.ts";
import { xlsx } from "./xlsx.ts";
import { xml } from "./xml.ts";

/** A format's name is also its files' extension. */
export const exporters: Record<ExportFormat, Exporter> = { csv, xlsx, json, ndjson, geojson, xml };
