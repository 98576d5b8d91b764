import { z } from "zod";
import { deliverySchema, dropBoxFrontSchema } from "#shared/api/drop-box.ts";
import { Problem } from "#shared/problem.ts";
import { readInput } from "../http/input.ts";
import type { Method, Reply, Route, RouteContext, RouteDescription } from "../http/route.ts";
import { apiUrl } from "../http/urls.ts";
import { randomId } from "../runtime/ids.ts";
import { cancelUpload } from "../uploads/cancel.ts";
import { createUpload } from "../uploads/create.ts";
import { finishIfComplete } from "../uploads/finish.ts";
import { atMost } from "../uploads/limits.ts";
import { wrongOffset } from "../uploads/problems.ts";
import type { StoredUpload } from "../uploads/records.ts";
import { storeStream } from "../uploads/store-stream.ts";
import { CHUNK_MEDIA_TYPE, tusHeaders, withTusVersion } from "../uploads/tus-headers.ts";
import { declaredSize, refuseForm, wholeBody } from "../uploads/whole-file.ts";
import { checkLength, deliveryOf, frontOf, takeIn, tooLargeFor } from "./intake.ts";
import type { StoredDropBox } from "./records.ts";

interface SenderContext extends Pick<RouteContext, "request"> {
  box: StoredDropBox;
  /** Where the path names one. */
  upload?: StoredUpload;
}

function senderRoute(
  description: Omit<RouteDescription, "access">,
  handle: (context: SenderContext) => Reply | Promise<Reply>,
): Route {
  const route = { ...description, access: "anyone" as const };
  return {
    ...route,
    async run(matched) {
      const { request } = await readInput(route, matched);
      return handle({ request, box: matched.box!, upload: matched.upload });
    },
  };
}

const urlIn = (box: StoredDropBox, id: string) => apiUrl("drop-boxes", box.id, "uploads", id);

async function tus(method: Method, { request, box, upload }: SenderContext): Promise<Reply> {
  const { serveTus } = await import("../uploads/tus.ts");
  return serveTus({
    method,
    id: upload?.id,
    request,
    urlOf: (id) => urlIn(box, id),
    create: ({ id, size }, given) =>
      takeIn(box, { id, request, given }, (options) => createUpload({ ...options, id, size })),
  });
}

// Once a file is received, tus would tell its sender what an editor has done with it.
const isReceived = (upload: StoredUpload) => deliveryOf(upload).state === "received";

const BOX_PATH = "/drop-boxes/{box}";
const UPLOAD_PATH = `${BOX_PATH}/uploads/{upload}`;
const query = z.object({ filename: z.string().optional() });

const tusRoutes = [
  senderRoute(
    {
      method: "OPTIONS",
      path: `${BOX_PATH}/uploads`,
      name: "describeDeliveries",
      summary: "Tell a drop box's tus version, extensions, checksums and size limit",
      response: { status: 204 },
    },
    async (context) => {
      const reply = await tus("OPTIONS", context);
      const limit = { "tus-max-size": String(frontOf(context.box).maxBytes) };
      return { ...reply, headers: { ...reply.headers, ...limit } };
    },
  ),
  senderRoute(
    {
      method: "POST",
      path: `${BOX_PATH}/uploads`,
      name: "createDelivery",
      summary: "Start a resumable tus upload to a drop box",
      query,
      headers: tusHeaders.creation,
      rawBody: CHUNK_MEDIA_TYPE,
      response: { status: 201 },
    },
    (context) => {
      checkLength(context.box, context.request.headers.get("upload-length"));
      return tus("POST", context);
    },
  ),
  senderRoute(
    {
      method: "HEAD",
      path: UPLOAD_PATH,
      name: "getDeliveryOffset",
      summary: "Tell the offset from which an upload to a drop box goes on",
      headers: tusHeaders.version,
      response: { status: 200 },
    },
    (context) => {
      if (!isReceived(context.upload!)) return tus("HEAD", context);
      const size = String(context.upload!.size);
      return { headers: { "upload-length": size, "upload-offset": size } };
    },
  ),
  senderRoute(
    {
      method: "PATCH",
      path: UPLOAD_PATH,
      name: "sendDeliveryChunk",
      summary: "Add a chunk to an upload to a drop box",
      headers: tusHeaders.chunk,
      rawBody: CHUNK_MEDIA_TYPE,
      response: { status: 204 },
    },
    (context) => {
      if (isReceived(context.upload!)) throw wrongOffset(context.upload!.size);
      return tus("PATCH", context);
    },
  ),
  senderRoute(
    {
      method: "DELETE",
      path: UPLOAD_PATH,
      name: "cancelDelivery",
      summary: "Cancel an upload to a drop box that has not yet arrived",
      response: { status: 204 },
    },
    async ({ upload }) => {
      if (isReceived(upload!)) {
        const detail = "This file has arrived, so it cannot be taken back. Ask whoever it went to.";
        throw new Problem(409, "already-received", detail);
      }
      await cancelUpload(upload!);
      return {};
    },
  ),
  senderRoute(
    {
      method: "GET",
      path: UPLOAD_PATH,
      name: "getDelivery",
      summary: "Tell a sender whether their file has arrived",
      response: { status: 200, schema: deliverySchema },
    },
    async ({ upload }) => ({ json: deliveryOf(await finishIfComplete(upload!)) }),
  ),
];

const frontRoute = senderRoute(
  {
    method: "GET",
    path: BOX_PATH,
    name: "getDropBoxFront",
    summary: "Tell a sender what a drop box asks for, and its limits",
    response: { status: 200, schema: dropBoxFrontSchema },
  },
  ({ box }) => ({ json: frontOf(box) }),
);

const fileRoute = senderRoute(
  {
    method: "POST",
    path: `${BOX_PATH}/files`,
    name: "deliverFile",
    summary: "Send a whole file to a drop box in one request",
    query,
    rawBody: "application/octet-stream",
    response: { status: 202, schema: deliverySchema },
  },
  async ({ request, box }) => {
    refuseForm(request);
    checkLength(box, request.headers.get("content-length"));
    const id = randomId();
    const bytes = atMost(frontOf(box).maxBytes, wholeBody(request), () => tooLargeFor(box));
    const file = { id, isIdShared: false, size: declaredSize(request), bytes };
    const sending = { id, request, given: Object.fromEntries(request.query) };
    const stored = await takeIn(box, sending, (options) => storeStream(file, options));
    const json = deliveryOf(await finishIfComplete(stored));
    return { headers: { location: urlIn(box, id) }, json };
  },
);

export const senderRoutes: Route[] = [frontRoute, ...tusRoutes.map(withTusVersion), fileRoute];
