import { STATUS_CODES, type ServerResponse } from "node:http";

/** Answers for the host itself, in the same shape as the API's own errors. */
export function sendProblem(
  response: ServerResponse,
  status: number,
  code: string,
  detail: string,
): void {
  if (response.headersSent) {
    // Too late for a status: a broken connection at least shows that the body is not whole.
    if (!response.writableEnded) response.destroy();
    return;
  }
  response.writeHead(status, {
    "content-type": "application/problem+json",
    "cache-control": "no-store",
  });
  response.end(JSON.stringify({ status, title: STATUS_CODES[status], code, detail }));
}
