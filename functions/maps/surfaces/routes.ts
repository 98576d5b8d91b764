import {
  contoursQuerySchema,
  contoursSchema,
  surfaceQuerySchema,
  surfaceSchema,
  type MeshQuery,
} from "#shared/api/maps.ts";
import { limits } from "#shared/limits.ts";
import { writeItf } from "#shared/surfaces/itf.ts";
import { packMesh, type Mesh } from "#shared/surfaces/mesh.ts";
import { isFresh, NOT_MODIFIED, workbookTag } from "../../http/caching.ts";
import type { WorkbookContext } from "../../http/define.ts";
import type { Reply, RouteContext } from "../../http/route.ts";
import { unversionedRoute } from "../../http/unversioned-route.ts";
import { contentDisposition, downloadUrl } from "../../storage/download-links.ts";
import { requireSheet } from "../../workbooks/state.ts";
import { contoursJson, surfaceJson } from "./answers.ts";
import { storeSurfaceFile, surfaceBlob } from "./files.ts";
import { withMesh } from "./with-mesh.ts";

interface Format {
  extension: string;
  mediaType: string;
  write: (mesh: Mesh) => Uint8Array | Promise<Uint8Array>;
}

type Context = RouteContext<"{sheet}", MeshQuery> & WorkbookContext;

const BINARY = "application/octet-stream";
const LARGE = "A large answer is a redirect to it.";
const otherStatuses = { 303: "A large answer is at `Location`", ...NOT_MODIFIED };

const surfaceFormats = {
  json: { extension: "json", mediaType: "application/json", write: surfaceJson },
  itf: { extension: "itf", mediaType: BINARY, write: writeItf },
  mesh: { extension: "mesh", mediaType: BINARY, write: packMesh },
} satisfies Record<string, Format>;

/** A redirect must have no ETag, since its link soon dies. So these routes set their own. */
async function meshReply(
  context: Context,
  { extension, mediaType, write }: Format,
): Promise<Reply> {
  const sheet = requireSheet(context.workbook, context.parameters.sheet);
  const etag = workbookTag(context);
  if (isFresh(context.request, etag)) return { status: 304, headers: { etag } };

  return withMesh(sheet, context.query, async (mesh): Promise<Reply> => {
    const body = await write(mesh);
    const filename = `${sheet.name}.${extension}`;
    const disposition = mediaType === BINARY ? "attachment" : "inline";
    if (body.length <= limits.pageBytes) {
      const named = contentDisposition(disposition, filename);
      return { body, headers: { etag, "content-type": mediaType, "content-disposition": named } };
    }
    // The host holds a whole answer in memory, however slowly its caller reads.
    const blob = surfaceBlob(sheet.base.id, "answers", body);
    await storeSurfaceFile(blob, body);
    const location = await downloadUrl("data", blob, { filename, mediaType, disposition });
    return { status: 303, headers: { location } };
  });
}

const getSurface = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/sheets/{sheet}/surface",
    name: "getSurface",
    summary: `The rows as points with a value, and the triangles that join them. ${LARGE}`,
    access: "anyone",
    heavy: true,
    query: surfaceQuerySchema,
    response: { status: 200, schema: surfaceSchema },
    otherStatuses,
  },
  (context) => meshReply(context, surfaceFormats[context.query.format]),
);

const getContours = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/sheets/{sheet}/contours",
    name: "getContours",
    summary: `The contour lines of the surface, as GeoJSON. ${LARGE}`,
    access: "anyone",
    heavy: true,
    query: contoursQuerySchema,
    response: { status: 200, schema: contoursSchema },
    otherStatuses,
  },
  (context) =>
    meshReply(context, {
      extension: "geojson",
      mediaType: "application/geo+json",
      write: (mesh) => contoursJson(mesh, context.query),
    }),
);

export const surfaceRoutes = [getSurface, getContours];
