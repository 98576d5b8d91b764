// The storage process: Azurite and the stand-in for Event Grid. It saves and exits when its
// channel to the supervisor closes, which also happens when the supervisor is killed.
import { mkdirSync } from "node:fs";
import { tellSupervisor, whenSupervisorLeaves } from "../child.ts";
import { exitWithError } from "../errors.ts";
import { withLock } from "../lock.ts";
import { startAzurite } from "./azurite.ts";
import { EventGrid } from "./event-grid.ts";
import type { FromStorage } from "./messages.ts";

const tell: (message: FromStorage) => void = tellSupervisor;

async function serve(folder: string, stopRequested: Promise<void>): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const azurite = await startAzurite(folder, {
    blobCommitted: (blob) => eventGrid.publish(blob),
    messageEnqueued: (queue) => tell({ type: "enqueued", queue }),
  });
  const eventGrid = new EventGrid(azurite.connectionString);

  process.on("message", () => {
    azurite.save().then(() => tell({ type: "saved" }), exitWithError);
  });
  tell({ type: "ready", connectionString: azurite.connectionString });

  await stopRequested;
  await eventGrid.finishDeliveries();
  // Closing alone would not wait for a periodic save that is still being written.
  await azurite.save();
  await azurite.close();
}

const folder = process.argv[2]!;
const stopRequested = whenSupervisorLeaves(["SIGINT", "SIGTERM", "SIGHUP"]);
// The previous storage process on this folder may still be saving.
await withLock(`storage ${folder}`, () => serve(folder, stopRequested)).catch(exitWithError);
process.exit(0);
