import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { QueueServiceClient } from "@azure/storage-queue";
import { eventually, type Cartable } from "../support/cartable.ts";
import { Uploader } from "../support/uploader.ts";
import { timed, type Call } from "./timing.ts";

const POLL_MS = 100;

/** One imported sheet of the Cartable under test. */
export class Sheet {
  private constructor(
    private readonly cartable: Cartable,
    /** Below `/api`. */
    readonly path: string,
  ) {}

  /** Resolves once the sheet has answered a query. */
  static async upload(cartable: Cartable, body: RequestInit["body"]): Promise<Sheet> {
    const id = await new Uploader(cartable).start(body, { filename: "items.csv" });
    return Sheet.importedBy(cartable, id);
  }

  static async importedBy(cartable: Cartable, upload: string): Promise<Sheet> {
    const uploader = new Uploader(cartable);
    let status = await uploader.status(upload);
    while (status.state !== "done") {
      if (status.error !== null) throw new Error(JSON.stringify(status));
      await sleep(POLL_MS);
      status = await uploader.status(upload);
    }
    const sheet = new Sheet(cartable, `/workbooks/${status.workbook}/sheets/items`);
    await timed(sheet.get("rows", {}));
    return sheet;
  }

  get(route: string, parameters: object): Call {
    return this.send("GET", `${route}?${new URLSearchParams({ ...parameters }).toString()}`);
  }

  send(method: string, route: string, json?: object): Call {
    const headers = { authorization: `Bearer ${this.cartable.adminKey}` };
    const url = `${this.cartable.url}/api${this.path}/${route}`;
    return { url, method, headers, body: json && JSON.stringify(json) };
  }
}

/** Waits for the sort orders and checkpoints that an import or edits have queued. */
export async function queuedWorkDone({ connectionString }: Cartable): Promise<void> {
  const upkeep = QueueServiceClient.fromConnectionString(connectionString).getQueueClient("upkeep");
  while ((await upkeep.getProperties()).approximateMessagesCount) await sleep(5 * POLL_MS);
}

/** Kills the function process, and waits until its replacement answers a health check. */
export async function replaceInstance(cartable: Cartable): Promise<void> {
  const [former] = cartable.pids();
  process.kill(former!, "SIGKILL");
  await eventually(async () => {
    if ([former, undefined].includes(cartable.pids()[0])) throw new Error("Not replaced yet.");
    await timed({ url: `${cartable.url}/api/health` });
  });
}

function megabytesIn(cartable: Cartable, field: string): number {
  const status = readFileSync(`/proc/${cartable.pids()[0]}/status`, "utf8");
  return (Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) * 1024) / 1e6;
}

/** The most memory that the function process has held, as Linux recorded it. */
export const peakMegabytes = (cartable: Cartable): number => megabytesIn(cartable, "VmHWM");

export const residentMegabytes = (cartable: Cartable): number => megabytesIn(cartable, "VmRSS");
