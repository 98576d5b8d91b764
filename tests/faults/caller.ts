import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Target } from "../support/uploader.ts";
import type { Findings } from "./findings.ts";

/** Only ends a trial that would hang. */
export const PATIENCE_MS = 180_000;

interface Request {
  headers?: Record<string, string>;
  body?: string | Uint8Array;
  /** Refusals that the caller deals with. Any other ends the trial. */
  allow?: number[];
}

/** A careful client. It repeats a request that got no answer, a 502 or a 503, and no other. */
export class Caller {
  constructor(
    private readonly target: Target,
    private readonly findings: Findings,
  ) {}

  async send(method: string, path: string, { headers, body, allow = [] }: Request = {}) {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(200)) {
      const answer = await this.#try(path, { method, body }, headers).catch(() => undefined);
      if (answer?.status === 503) {
        this.findings.count("503 answers, each with Retry-After");
        this.findings.require(answer.headers.has("retry-after"), `${path}: no Retry-After`);
      } else if (answer && answer.status !== 502) {
        if (answer.status < 300 || allow.includes(answer.status)) return answer;
        throw new Error(`${method} ${path} was answered ${answer.status}: ${answer.text}`);
      }
    }
    throw new Error(`${method} ${path} was never answered.`);
  }

  async read(path: string, query: Record<string, string | number> = {}): Promise<any> {
    const search = new URLSearchParams(query as Record<string, string>);
    return JSON.parse((await this.send("GET", `${path}?${search.toString()}`)).text);
  }

  async write(path: string, json: object): Promise<any> {
    const headers = { "idempotency-key": randomUUID() };
    const { text } = await this.send("POST", path, { headers, body: JSON.stringify(json) });
    return JSON.parse(text);
  }

  /** Only while nothing writes to the sheet. */
  async allRows(sheet: string): Promise<any[]> {
    const rows = [];
    for (let page = 1, pageCount = 1; page <= pageCount; page++) {
      const answer = await this.read(`${sheet}/rows`, { page, pageSize: 1_000 });
      rows.push(...answer.rows);
      pageCount = answer.pageCount;
    }
    return rows;
  }

  async #try(path: string, request: RequestInit, given: Request["headers"]) {
    const { url, adminKey } = this.target;
    const response = await fetch(`${url}/api${path}`, {
      ...request,
      headers: { ...given, authorization: `Bearer ${adminKey}` },
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    return { status: response.status, headers: response.headers, text: await response.text() };
  }
}
