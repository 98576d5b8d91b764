import type { CellWindow } from "#shared/api/cells.ts";
import type {
  DefinedName,
  Evaluation,
  FormulaResult,
  NamePatch,
  NewName,
} from "#shared/api/names.ts";
import { workbookPath, type ApiClient } from "./client.ts";

const namesPath = (workbook: string) => `${workbookPath(workbook)}/names`;
const namePath = (workbook: string, id: string) =>
  `${namesPath(workbook)}/${encodeURIComponent(id)}`;

/** With `values`, each has its `result`. */
export async function listNames(
  api: ApiClient,
  workbook: string,
  { values, signal }: { values?: boolean; signal?: AbortSignal } = {},
): Promise<DefinedName[]> {
  const options = { query: { values }, signal };
  return (await api.json<{ names: DefinedName[] }>(namesPath(workbook), options)).names;
}

export const addName = (api: ApiClient, workbook: string, body: NewName): Promise<DefinedName> =>
  api.json(namesPath(workbook), { method: "POST", body });

export const changeName = (
  api: ApiClient,
  workbook: string,
  id: string,
  body: NamePatch,
): Promise<DefinedName> => api.json(namePath(workbook, id), { method: "PATCH", body });

export async function removeName(api: ApiClient, workbook: string, id: string): Promise<void> {
  await api.send(namePath(workbook, id), { method: "DELETE" });
}

/** One row of the region that a name gives, with where all of that region is. */
export const fetchNamedRow = (
  api: ApiClient,
  workbook: string,
  id: string,
  offset = 0,
): Promise<CellWindow & Required<Pick<CellWindow, "region">>> =>
  api.json(`${namePath(workbook, id)}/cells`, { query: { offset, limit: 1 } });

export const evaluate = (
  api: ApiClient,
  workbook: string,
  body: Evaluation,
  signal?: AbortSignal,
): Promise<FormulaResult> =>
  api.json(`${workbookPath(workbook)}/evaluate`, { method: "POST", body, signal });
