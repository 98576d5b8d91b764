// A function process: loads the function app and runs what the supervisor sends it.
import { randomUUID } from "node:crypto";
import { tellSupervisor, whenSupervisorLeaves } from "../child.ts";
import { FunctionApp } from "./function-app.ts";
import { serveHttpFunctions } from "./http-trigger.ts";
import type { FromInstance, ToInstance } from "./messages.ts";

const tell: (message: FromInstance) => void = tellSupervisor;
const [folder = "", routePrefix = ""] = process.argv.slice(2);

void whenSupervisorLeaves(["SIGINT", "SIGHUP"]).then(() => process.exit(0));

const app = await FunctionApp.load(folder);
const port = await serveHttpFunctions(app, routePrefix);

process.on("message", (invocation: ToInstance) => {
  void app.invoke(randomUUID(), invocation).then((succeeded) => {
    tell({ type: "finished", id: invocation.id, succeeded });
  });
});
tell({ type: "ready", port, functions: app.functions });
