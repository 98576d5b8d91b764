import { once } from "node:events";
import { Agent, request, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";

export const services = ["Blob", "Queue", "Table"] as const;
export type Service = (typeof services)[number];

export interface StorageRequest {
  service: Service;
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export interface StorageAnswer {
  status: number;
  headers: IncomingHttpHeaders;
  body: Buffer;
}

export const endpointOf = (connectionString: string, service: Service): URL =>
  new URL(new RegExp(`${service}Endpoint=([^;]+)`).exec(connectionString)![1]!);

const agent = new Agent({ keepAlive: true });

/** A signature covers neither the host nor the port, so the request is valid at Azurite too. */
export async function forward(
  connectionString: string,
  { service, method, url, headers, body }: StorageRequest,
): Promise<StorageAnswer> {
  const { hostname, port } = endpointOf(connectionString, service);
  const sent = request({ agent, hostname, port, method, path: url.pathname + url.search, headers });
  const [answer] = (await once(sent.end(body), "response")) as [IncomingMessage];
  return { status: answer.statusCode!, headers: answer.headers, body: await buffer(answer) };
}

/** An error in the shape that the service gives it. */
export function refusal(service: Service, status: number, code: string, message: string) {
  const [type, text] =
    service === "Table"
      ? ["json", JSON.stringify({ "odata.error": { code, message: { value: message } } })]
      : ["xml", `<Error><Code>${code}</Code><Message>${message}</Message></Error>`];
  const headers = { "content-type": `application/${type}`, "x-ms-error-code": code };
  return { status, headers, body: Buffer.from(text) } satisfies StorageAnswer;
}

export function withBody(answer: StorageAnswer, text: string): StorageAnswer {
  const { "content-length": _, ...headers } = answer.headers;
  return { ...answer, headers, body: Buffer.from(text) };
}
