import type {
  Arrival,
  Delivery,
  DropBox,
  DropBoxAnswer,
  DropBoxFront,
  DropBoxSettings,
} from "#shared/api/drop-box.ts";
import type { UploadLimits, UploadStatus } from "#shared/api/uploads.ts";
import { ApiClient, uploadPath, workbookPath } from "./client.ts";

const pathOf = (workbook: string) => `${workbookPath(workbook)}/drop-box`;

/** Null while it is closed. */
export async function fetchDropBox(api: ApiClient, workbook: string): Promise<DropBox | null> {
  return (await api.json<DropBoxAnswer>(pathOf(workbook))).dropBox;
}

/** Opens it, or changes it. A setting that is left out takes its default. */
export async function saveDropBox(
  api: ApiClient,
  workbook: string,
  body: Partial<DropBoxSettings>,
): Promise<void> {
  await api.send(pathOf(workbook), { method: "PUT", body });
}

export async function closeDropBox(api: ApiClient, workbook: string): Promise<void> {
  await api.send(pathOf(workbook), { method: "DELETE" });
}

export async function fetchArrivals(api: ApiClient, workbook: string): Promise<Arrival[]> {
  return (await api.json<{ arrivals: Arrival[] }>(`${pathOf(workbook)}/arrivals`)).arrivals;
}

export async function previewArrival(api: ApiClient, id: string): Promise<void> {
  await api.send(`${uploadPath(id)}/preview`, { method: "POST" });
}

/** The answer from storage, with its body still unread. */
export const openArrival = (api: ApiClient, id: string): Promise<Response> =>
  api.send(`${uploadPath(id)}/original`);

/** Lets whatever uploads through an `ApiClient` send to a drop box instead, with no token. */
export class DropBoxClient extends ApiClient {
  constructor(apiBase: string, box: string) {
    super({ base: `${apiBase}/drop-boxes/${encodeURIComponent(box)}` });
  }

  front(): Promise<DropBoxFront> {
    return this.json("");
  }

  override async uploadLimits(): Promise<UploadLimits> {
    const { maxBytes, extensions } = await this.front();
    return { maxBytes, extensions, maxFiles: null };
  }

  /** For its sender, an upload is done once it has been received. The rest is not told. */
  override async upload(id: string, signal?: AbortSignal): Promise<UploadStatus> {
    const { state, ...delivery } = await this.json<Delivery>(uploadPath(id), { signal });
    return {
      ...delivery,
      state: state === "received" ? "done" : state,
      origin: "drop-box",
      filename: "",
      fields: {},
      sheets: [],
      progress: null,
      sheet: null,
      choices: null,
      workbook: null,
      version: null,
      file: null,
      report: null,
    };
  }
}
