import type { OgcLink } from "#shared/api/ogc.ts";
import { apiUrl } from "../http/urls.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";

export const mediaTypes = {
  json: "application/json",
  geojson: "application/geo+json",
  schema: "application/schema+json",
  openApi: "application/vnd.oai.openapi+json;version=3.0",
};

export const serviceUrl = ({ id }: WorkbookState, ...path: (string | number)[]): string =>
  apiUrl("ogc", id, ...path);

export const collectionUrl = (
  workbook: WorkbookState,
  { id }: SheetState,
  ...path: (string | number)[]
): string => serviceUrl(workbook, "collections", id, ...path);

export const link = (
  rel: string,
  href: string,
  type: keyof typeof mediaTypes = "json",
): OgcLink => ({ rel, href, type: mediaTypes[type] });
