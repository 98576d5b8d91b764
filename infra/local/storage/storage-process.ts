import { EventEmitter } from "node:events";
import { startChild, type Child } from "../child.ts";
import { UserError } from "../errors.ts";
import type { FromStorage } from "./messages.ts";

/** Azurite saves its tables as one string of at most 512 MB, in which binary values are base64. */
export const tableCapacityBytes = 350_000_000;

/** The supervisor's handle on the storage process. */
export class StorageProcess extends EventEmitter<{ enqueued: [queue: string] }> {
  readonly connectionString: Promise<string>;
  readonly exited: Promise<string>;
  readonly #child: Child;

  constructor(folder: string) {
    super();
    // A save holds the tables in memory several times over.
    this.#child = startChild("storage", [folder], { execArgv: ["--max-old-space-size=4096"] });
    this.exited = this.#child.exited;
    this.connectionString = this.#next("ready").then((ready) => ready.connectionString);
    this.#child.process.on("message", (message: FromStorage) => {
      if (message.type === "enqueued") this.emit("enqueued", message.queue);
    });
  }

  /** Writes everything to disk now, without waiting for Azurite's next periodic save. */
  async save(): Promise<void> {
    this.#child.tell({ type: "save" });
    await this.#next("saved");
  }

  async stop(): Promise<void> {
    const ending = await this.#child.dismiss();
    if (ending !== "code 0") {
      throw new UserError(`Azurite ended with ${ending}. The last 5 seconds may not be saved.`);
    }
  }

  #next<Type extends FromStorage["type"]>(type: Type) {
    return new Promise<Extract<FromStorage, { type: Type }>>((resolve, reject) => {
      const listener = (message: FromStorage) => {
        if (message.type !== type) return;
        this.#child.process.off("message", listener);
        resolve(message as Extract<FromStorage, { type: Type }>);
      };
      this.#child.process.on("message", listener);
      void this.exited.then((ending) => {
        reject(new UserError(`Azurite ended with ${ending}. Its reason is printed above.`));
      });
    });
  }
}
