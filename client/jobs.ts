import type { ExportLink, ExportProgress } from "#shared/api/exports.ts";
import type { ApiClient, RequestOptions } from "./client.ts";
import { orUnreachable, problemOf } from "./problems.ts";
import { pauseBeforePoll, withRetries } from "./waiting.ts";

export interface WaitOptions {
  /** Told how far long work has come, from 0 to 1. */
  onProgress?: (progress: number) => void;
  signal?: AbortSignal;
}

export interface FinishedFile<Link> {
  /** Its body is still unread. */
  response: Response;
  /** What the job said of the file, where there was a job. */
  link?: Link;
}

/** Only the path is taken from the server, so that the token goes to no other address. */
const jobPath = (response: Response): string =>
  /\/workbooks\/[^/]+\/[^/]+\/[^/?]+(?=\?|$)/.exec(response.headers.get("Location") ?? "")?.[0] ??
  "/";

/** Asks for work that ends in a file, and waits for it if it is long. Long work ends in a link. */
export async function awaitFileOrLink<Link extends ExportLink = ExportLink>(
  api: ApiClient,
  path: string,
  request: RequestOptions,
  { onProgress, signal = request.signal }: WaitOptions = {},
): Promise<Response | Link> {
  const query = { redirect: false };
  let response = await api.send(path, {
    ...request,
    query: { ...request.query, ...query },
    signal,
  });
  const job = jobPath(response);
  for (let polls = 0; response.status === 202; polls++) {
    const { progress } = (await orUnreachable(response.json(), signal)) as ExportProgress;
    onProgress?.(progress);
    await pauseBeforePoll(polls, signal);
    response = await withRetries(() => api.send(job, { query, signal }), signal);
  }
  if (!response.headers.get("Content-Type")?.startsWith("application/json")) return response;

  // A link is an object, and rows as JSON are an array.
  const text = await orUnreachable(response.text(), signal);
  return text.startsWith("{") ? (JSON.parse(text) as Link) : new Response(text, response);
}

/** The same, with a link followed to its file. */
export async function awaitFile<Link extends ExportLink = ExportLink>(
  api: ApiClient,
  path: string,
  request: RequestOptions,
  options: WaitOptions = {},
): Promise<FinishedFile<Link>> {
  const { signal = request.signal } = options;
  const link = await awaitFileOrLink<Link>(api, path, request, options);
  if (link instanceof Response) return { response: link };
  const download = async () => {
    const stored = await orUnreachable(fetch(link.url, { signal }), signal);
    if (!stored.ok) throw await problemOf(stored, signal);
    return stored;
  };
  return { response: await withRetries(download, signal), link };
}
