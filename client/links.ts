import type { Link, LinkSuggestion, NewLink } from "#shared/api/links.ts";
import { workbookPath, type ApiClient } from "./client.ts";

export async function listLinks(
  api: ApiClient,
  workbook: string,
  signal?: AbortSignal,
): Promise<Link[]> {
  const list = await api.json<{ links: Link[] }>(`${workbookPath(workbook)}/links`, { signal });
  return list.links;
}

export async function suggestLinks(
  api: ApiClient,
  workbook: string,
  signal?: AbortSignal,
): Promise<LinkSuggestion[]> {
  const path = `${workbookPath(workbook)}/link-suggestions`;
  const list = await api.json<{ suggestions: LinkSuggestion[] }>(path, { signal });
  return list.suggestions;
}

export const addLink = (api: ApiClient, workbook: string, { from, to }: NewLink): Promise<Link> =>
  api.json(`${workbookPath(workbook)}/links`, { method: "POST", body: { from, to } });

export async function removeLink(api: ApiClient, workbook: string, id: string): Promise<void> {
  await api.send(`${workbookPath(workbook)}/links/${encodeURIComponent(id)}`, { method: "DELETE" });
}
