import { randomUUID } from "node:crypto";
import { Server, type IncomingMessage, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { sendProblem } from "../problem.ts";
import type { FunctionApp } from "./function-app.ts";
import type { TypedData } from "./messages.ts";
import { createRouter } from "./routes.ts";

/** Starts the app and runs its HTTP functions for the requests that reach the returned port. */
export async function serveHttpFunctions(app: FunctionApp, routePrefix: string): Promise<number> {
  const route = createRouter(app.functions, routePrefix);
  const server = await captureServer(() => app.start());
  const [handToLibrary] = server.listeners("request") as RequestListener[];

  server.removeAllListeners("request").on("request", (request, response) => {
    const match = route(request.method!, request.url!.split("?", 1)[0]!);
    if (!match) {
      sendProblem(response, 404, "not-found", "No function answers this method at this address.");
      return;
    }
    const id = randomUUID();
    request.headers["x-ms-invocation-id"] = id;
    handToLibrary!(request, response);
    const metadata = triggerMetadata(request, match.params);
    void app.invoke(id, { name: match.name, input: { string: "" }, metadata }).then((succeeded) => {
      if (!succeeded) sendProblem(response, 500, "function-failed", "The function failed.");
    });
  });
  // The only client is the supervisor, which sets the time limits.
  server.keepAliveTimeout = 0;
  server.requestTimeout = 0;
  return (server.address() as AddressInfo).port;
}

function triggerMetadata(request: IncomingMessage, params: Record<string, string>) {
  const metadata: Record<string, TypedData> = {
    Headers: { json: JSON.stringify(request.headers) },
  };
  for (const [name, value] of Object.entries(params)) metadata[name] = { string: value };
  return metadata;
}

/** The library would listen on every interface, and does not give its server out. */
async function captureServer(open: () => Promise<void>): Promise<Server> {
  const captured: Server[] = [];
  const prototype = Server.prototype as { listen?: (this: Server, ready: () => void) => Server };
  prototype.listen = function (ready) {
    // The method is inherited, so this brings the real one back.
    delete prototype.listen;
    captured.push(this);
    return this.listen(0, "127.0.0.1", ready);
  };
  await open();
  if (!captured[0]) throw new Error("The local host needs app.setup({ enableHttpStream: true }).");
  return captured[0];
}
