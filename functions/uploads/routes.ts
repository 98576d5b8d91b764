import { uploadLimitsSchema, uploadStatusSchema } from "#shared/api/uploads.ts";
import { Problem } from "#shared/problem.ts";
import { siteRoute, uploadRoute } from "../http/define.ts";
import type { Method, Reply, Route, RouteContext } from "../http/route.ts";
import { cancelUpload } from "./cancel.ts";
import { afterFinishedHook } from "./conclude.ts";
import { createUpload, uploadUrl } from "./create.ts";
import { finishIfComplete } from "./finish.ts";
import { accepted, importRoutes } from "./import-routes.ts";
import { uploadLimits } from "./limits.ts";
import { optionsSchema, resolveOptions } from "./options.ts";
import { statusOf } from "./status.ts";
import { CHUNK_MEDIA_TYPE, tusHeaders, withTusVersion } from "./tus-headers.ts";
import { receiveFile } from "./whole-file.ts";

type TusContext = Pick<RouteContext, "request" | "caller"> & { parameters: { upload?: string } };

async function tus(method: Method, { request, caller, parameters }: TusContext): Promise<Reply> {
  // Loaded on first use, since most instances never see an upload.
  const { serveTus } = await import("./tus.ts");
  return serveTus({
    method,
    id: parameters.upload,
    request,
    urlOf: uploadUrl,
    create: async (file, given) =>
      createUpload({ ...(await resolveOptions(caller!, given)), ...file }),
  });
}

// A new upload names its workbook in its options, so `resolveOptions` asks for the role.
const tusRoutes = [
  siteRoute(
    {
      method: "OPTIONS",
      path: "/uploads",
      name: "describeUploads",
      summary: "Tell the tus version, extensions, checksums and size limit",
      access: "anyone",
      response: { status: 204 },
    },
    (context) => tus("OPTIONS", context),
  ),
  siteRoute(
    {
      method: "POST",
      path: "/uploads",
      name: "createUpload",
      summary: "Start a resumable tus upload, with or without its first chunk",
      access: "signed-in",
      query: optionsSchema,
      headers: tusHeaders.creation,
      rawBody: CHUNK_MEDIA_TYPE,
      response: { status: 201 },
    },
    (context) => tus("POST", context),
  ),
  uploadRoute(
    {
      method: "HEAD",
      path: "/uploads/{upload}",
      name: "getUploadOffset",
      summary: "Tell the offset from which an upload goes on",
      access: "editor",
      headers: tusHeaders.version,
      response: { status: 200 },
    },
    (context) => tus("HEAD", context),
  ),
  uploadRoute(
    {
      method: "PATCH",
      path: "/uploads/{upload}",
      name: "sendChunk",
      summary: "Add a chunk to an upload; the last one starts the import",
      access: "editor",
      headers: tusHeaders.chunk,
      rawBody: CHUNK_MEDIA_TYPE,
      response: { status: 204 },
    },
    (context) => tus("PATCH", context),
  ),
  uploadRoute(
    {
      method: "DELETE",
      path: "/uploads/{upload}",
      name: "cancelUpload",
      summary: "Cancel an upload or its import, or reject one that is waiting",
      access: "editor",
      response: { status: 204 },
    },
    async (context) => {
      if (context.request.headers.has("tus-resumable")) return tus("DELETE", context);
      await cancelUpload(context.upload);
      return {};
    },
  ),
  uploadRoute(
    {
      method: "POST",
      path: "/uploads/{upload}",
      name: "overrideUploadMethod",
      summary: "Send a chunk or cancel an upload, from a client that can only POST",
      access: "editor",
      headers: { ...tusHeaders.version, "X-HTTP-Method-Override": "`PATCH`, `DELETE` or `HEAD`." },
      rawBody: CHUNK_MEDIA_TYPE,
      response: { status: 204 },
    },
    (context) => {
      const method = context.request.headers.get("x-http-method-override");
      if (method === "PATCH" || method === "DELETE" || method === "HEAD") {
        return tus(method, context);
      }
      const detail = "A POST to an upload needs X-HTTP-Method-Override: PATCH, DELETE or HEAD.";
      throw new Problem(400, "invalid-header", detail);
    },
  ),
  uploadRoute(
    {
      method: "GET",
      path: "/uploads/{upload}",
      name: "getUpload",
      summary: "Tell how far an upload and its import have come",
      access: "editor",
      response: { status: 200, schema: uploadStatusSchema },
    },
    async (context) => {
      const upload = await afterFinishedHook(await finishIfComplete(context.upload));
      return { json: await statusOf(upload) };
    },
  ),
];

const fileRoute = siteRoute(
  {
    method: "POST",
    path: "/files",
    name: "uploadFile",
    summary: "Upload a whole file in one request, and start its import",
    access: "signed-in",
    query: optionsSchema,
    headers: { "Idempotency-Key": "Makes a repeat of this request give the same upload." },
    rawBody: "application/octet-stream",
    response: { status: 202, schema: uploadStatusSchema },
  },
  async ({ request, caller }) => accepted(await receiveFile(request, caller!)),
);

const limitsRoute = siteRoute(
  {
    method: "GET",
    path: "/upload-limits",
    name: "getUploadLimits",
    summary: "Tell the size, the extensions and the number of files that the site takes",
    access: "anyone",
    response: { status: 200, schema: uploadLimitsSchema },
  },
  () => ({ json: uploadLimits() }),
);

export const uploadRoutes: Route[] = [
  ...tusRoutes.map(withTusVersion),
  ...importRoutes,
  fileRoute,
  limitsRoute,
];
