import type { NewView, View, ViewPatch } from "#shared/api/views.ts";
import { workbookPath, type ApiClient } from "./client.ts";

export const viewPath = (workbook: string, view: string) =>
  `${workbookPath(workbook)}/views/${encodeURIComponent(view)}`;

export const fetchView = (api: ApiClient, workbook: string, view: string): Promise<View> =>
  api.json(viewPath(workbook, view));

export const addView = (api: ApiClient, workbook: string, body: NewView): Promise<View> =>
  api.json(`${workbookPath(workbook)}/views`, { method: "POST", body });

export const changeView = (
  api: ApiClient,
  workbook: string,
  view: string,
  body: ViewPatch,
): Promise<View> => api.json(viewPath(workbook, view), { method: "PATCH", body });

export async function deleteView(api: ApiClient, workbook: string, view: string): Promise<void> {
  await api.send(viewPath(workbook, view), { method: "DELETE" });
}
