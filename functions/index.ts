import { app } from "@azure/functions";
import { handleExportMessage } from "./exports/job.ts";
import { handleFeedMessage } from "./feeds/job.ts";
import { Router } from "./http/router.ts";
import { serve } from "./http/serve.ts";
import { handleScheduleMessage } from "./reports/schedules/job.ts";
import { routes } from "./routes.ts";
import { invoke } from "./runtime/invocation.ts";
import type { QueueName } from "./storage/names.ts";
import { inHaste } from "./storage/patience.ts";
import { cleanUp } from "./upkeep/clean-up.ts";
import { handleUpkeepMessage } from "./upkeep/job.ts";
import { handleImportMessage, handlePoisonedImport } from "./uploads/import-job.ts";

app.setup({ enableHttpStream: true });

const router = new Router(routes);

app.http("api", {
  route: "{*path}",
  methods: ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"],
  handler: (request, context) =>
    invoke(context, () => inHaste(() => serve(router, request, context.invocationId))),
});

function onQueue(
  name: string,
  queueName: QueueName | `${QueueName}-poison`,
  handle: (message: unknown) => Promise<void>,
): void {
  app.storageQueue(name, {
    queueName,
    connection: "AzureWebJobsStorage",
    handler: (message, context) => invoke(context, () => handle(message)),
  });
}

onQueue("import", "imports", handleImportMessage);
onQueue("poisonedImport", "imports-poison", handlePoisonedImport);
onQueue("upkeep", "upkeep", handleUpkeepMessage);
onQueue("export", "exports", handleExportMessage);
onQueue("feed", "feeds", handleFeedMessage);
onQueue("schedule", "schedules", handleScheduleMessage);

app.timer("cleanUp", {
  schedule: "0 17 * * * *",
  handler: (_timer, context) => invoke(context, () => cleanUp(new Date())),
});
