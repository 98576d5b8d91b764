// A function app that does nothing but show what the local host does to it.
import { createHash } from "node:crypto";
import { appendFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { app, type InvocationContext } from "@azure/functions";

export interface Run {
  name: string;
  pid: number;
  input: any;
  dequeueCount?: number;
}

function record(input: unknown, { functionName, triggerMetadata }: InvocationContext): Run {
  const dequeueCount = triggerMetadata?.dequeueCount as number | undefined;
  const run = { name: functionName, pid: process.pid, input, dequeueCount };
  appendFileSync(process.env.CARTABLE_RUN_LOG!, `${JSON.stringify(run)}\n`);
  return run;
}

const never = () => sleep(2 ** 30);

app.setup({ enableHttpStream: true });

app.get("health", () => ({ jsonBody: { pid: process.pid } }));
app.get("settings", () => ({ jsonBody: process.env }));
app.post("refuse", () => ({ status: 403, body: "No." }));
app.get("throw", () => {
  throw new Error("This failure is part of a test.");
});
app.http("hang", {
  methods: ["GET", "POST"],
  async handler(request, context) {
    // Hangs in one process only, so that a second try elsewhere is answered.
    if (request.query.get("pid") !== String(process.pid)) return { body: "answered" };
    record(request.method, context);
    return never();
  },
});
app.http("echo", {
  route: "echo/{*rest}",
  methods: ["GET", "POST", "OPTIONS"],
  async handler({ method, url, params, headers, body }) {
    const hash = createHash("sha256");
    for await (const chunk of body ?? []) hash.update(chunk);
    const sha256 = hash.digest("hex");
    return { jsonBody: { method, url, params, sha256, headers: Object.fromEntries(headers) } };
  },
});

app.storageQueue("work", {
  queueName: "work",
  connection: "AzureWebJobsStorage",
  async handler(message, context) {
    const { input, dequeueCount } = record(message, context);
    if (input.failures >= dequeueCount!) throw "This failure is part of a test.";
    if (input.hang && dequeueCount === 1) await never();
  },
});
for (const queueName of ["work-poison", "imports"]) {
  app.storageQueue(queueName, { queueName, connection: "AzureWebJobsStorage", handler: record });
}

app.timer("everySecond", { schedule: "* * * * * *", handler: record });
app.timer("leapDay", { schedule: "0 0 0 29 2 *", handler: record });
