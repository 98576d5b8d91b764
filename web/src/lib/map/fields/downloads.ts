import type { ContoursQuery, MeshQuery } from "#shared/api/maps.ts";
import { fetchContours, fetchSurface } from "#client/maps.ts";
import { saveFile } from "../../ui/save-file.ts";
import type { SheetRows } from "../layer.ts";

export interface Download {
  label: string;
  filename: string;
  /** A plain link would not do, since it sends no token for a private workbook. */
  fetchFile: () => Promise<Blob>;
}

export const itfDownload = ({ api, address, sheet }: SheetRows, query: MeshQuery): Download => ({
  label: "Download ITF",
  filename: `${sheet.name}.itf`,
  fetchFile: async () => new Blob([await fetchSurface(api, address, { ...query, format: "itf" })]),
});

export const contoursDownload = (
  { api, address, sheet }: SheetRows,
  query: ContoursQuery,
): Download => ({
  label: "Download GeoJSON",
  filename: `${sheet.name} contours.geojson`,
  fetchFile: async () => new Blob([JSON.stringify(await fetchContours(api, address, query))]),
});

export async function save({ filename, fetchFile }: Download): Promise<void> {
  saveFile(await fetchFile(), filename);
}
