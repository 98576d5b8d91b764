import type { ContoursQuery, MeshQuery } from "#shared/api/maps.ts";
import { fetchContours, fetchSurface } from "#client/maps.ts";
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

/** The browser reads a `blob:` address some time after the click. */
const BLOB_LIFETIME_MS = 60_000;

export async function save({ filename, fetchFile }: Download): Promise<void> {
  const href = URL.createObjectURL(await fetchFile());
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME_MS);
}
