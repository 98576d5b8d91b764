import { Agent, request } from "node:http";

export interface Call {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

export interface Answer<Json> {
  ms: number;
  json: Json;
  transactions: number;
}

const agent = new Agent({ keepAlive: true });

/** Times one request to the last byte of its answer. Both servers are called by this same code. */
export function timed<Json>({ url, method, headers, body }: Call): Promise<Answer<Json>> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const sent = request(url, { agent, method, headers }, (response) => {
      const chunks: Buffer[] = [];
      response.on("data", (chunk: Buffer) => chunks.push(chunk));
      response.on("end", () => {
        const ms = performance.now() - start;
        const text = Buffer.concat(chunks).toString();
        if (response.statusCode! >= 300) return reject(new Error(`${url}: ${text}`));
        const transactions = Number(response.headers["x-storage-transactions"]);
        const isJson = text !== "" && response.headers["content-type"]?.includes("json");
        resolve({ ms, json: (isJson ? JSON.parse(text) : null) as Json, transactions });
      });
    });
    sent.on("error", reject).end(body);
  });
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

export interface Measured {
  /** Milliseconds, unless the report's line names another unit. */
  value: number;
  transactions?: number;
}

export const summarise = (answers: readonly Answer<unknown>[]): Measured => ({
  value: median(answers.map(({ ms }) => ms)),
  transactions: median(answers.map(({ transactions }) => transactions)),
});

let nextSample = 0;

/** Never gives a number twice, so that no request repeats an earlier one. */
export const takeSamples = (count: number): number[] =>
  Array.from({ length: count }, () => nextSample++);

/** A number below `limit` that is spread evenly, and the same in every run. */
export const spread = (sample: number, limit: number): number =>
  Math.floor((((sample + 1) * 0.618_033_988_75) % 1) * limit);

/** Makes each kind of call in turn, so that a slow spell of the machine falls on all alike. */
export async function measureInTurn(
  kinds: readonly ((sample: number) => Call)[],
  { warmUps = 30, samples = 60 } = {},
): Promise<Measured[]> {
  const answers = kinds.map((): Answer<unknown>[] => []);
  for (const sample of takeSamples(warmUps + samples)) {
    for (const [index, call] of kinds.entries()) answers[index]!.push(await timed(call(sample)));
  }
  return answers.map((all) => summarise(all.slice(warmUps)));
}

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
