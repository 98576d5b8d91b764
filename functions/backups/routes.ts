import { exportLinkSchema, exportPollSchema } from "#shared/api/exports.ts";
import { exportReply } from "../exports/replies.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";

const backUpWorkbook = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/backup",
    name: "backUpWorkbook",
    summary:
      "The whole workbook as one archive, which an upload restores. " +
      "It answers 202, with a Location to poll, and then redirects to the file or gives its address",
    access: "owner",
    query: exportPollSchema,
    response: { status: 200, schema: exportLinkSchema },
  },
  (context) => exportReply(context, { kind: "backup" }, context.query.redirect),
);

export const backupRoutes = [backUpWorkbook];
