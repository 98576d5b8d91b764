import {
  fileListSchema,
  filePatchSchema,
  fileSchema,
  type WorkbookFile,
} from "#shared/api/files.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { describePrivacy } from "../access/privacy/concealment.ts";
import { partOf, settingPrivacy, withPrivacy } from "../access/privacy/parts.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { unversionedRoute } from "../http/unversioned-route.ts";
import { downloadUrl } from "../storage/download-links.ts";
import type { WorkbookState } from "../workbooks/state.ts";
import { fileNamed } from "./names.ts";

/** Pictures that hold nothing but pixels. Any other type might run script where it is shown. */
const SHOWN_INLINE = /^image\/(png|jpeg|gif|webp|avif|bmp)$/;

function requireFile({ name, files }: WorkbookState, idOrName: string): WorkbookFile {
  const file = files.find(({ id }) => id === idOrName) ?? fileNamed(files, idOrName);
  if (file) return file;
  const detail = `${quote(name)} has no file ${quote(idOrName)}. Check its list of files.`;
  throw new Problem(404, "file-not-found", detail);
}

function addressOf({ id, name: filename, mediaType }: WorkbookFile): Promise<string> {
  const serving = SHOWN_INLINE.test(mediaType)
    ? ({ mediaType, disposition: "inline" } as const)
    : ({ mediaType: "application/octet-stream", disposition: "attachment" } as const);
  return downloadUrl("uploads", id, { filename, ...serving });
}

const describeFile = (workbook: WorkbookState, file: WorkbookFile): WorkbookFile => ({
  ...file,
  ...describePrivacy.file(workbook, file.name),
});

const listFiles = readRoute(
  {
    path: "/workbooks/{workbook}/files",
    name: "listFiles",
    summary: "The workbook's files",
    access: "anyone",
    response: { status: 200, schema: fileListSchema },
  },
  ({ workbook }) => ({
    json: { files: workbook.files.map((file) => describeFile(workbook, file)) },
  }),
);

// No ETag here: a cache would keep the redirect for longer than its address is valid.
const downloadFile = unversionedRoute(
  {
    method: "GET",
    path: "/workbooks/{workbook}/files/{file}",
    name: "downloadFile",
    summary: "Redirect to the bytes of a file, given its id or its name",
    access: "anyone",
    response: { status: 302 },
  },
  async ({ workbook, parameters }) => ({
    headers: { location: await addressOf(requireFile(workbook, parameters.file)) },
  }),
);

const changeFile = writeRoute(
  {
    method: "PATCH",
    path: "/workbooks/{workbook}/files/{file}",
    name: "changeFile",
    summary: "Keep a file private, with any that takes its name later, or stop doing so",
    access: "owner",
    body: filePatchSchema,
    response: { status: 200, schema: fileSchema },
  },
  ({ workbook, role, parameters, body }) => {
    const file = requireFile(workbook, parameters.file);
    const privacy = settingPrivacy({ workbook, role }, partOf.file(file.name), body.private);
    return {
      ...withPrivacy({ summary: "", operations: [] }, privacy, `the file ${quote(file.name)}`),
      result: (next) => ({ json: describeFile(next, file) }),
    };
  },
);

const deleteFile = writeRoute(
  {
    method: "DELETE",
    path: "/workbooks/{workbook}/files/{file}",
    name: "deleteFile",
    summary: "Delete a file, given its id or its name",
    access: "editor",
    response: { status: 204 },
  },
  ({ workbook, parameters }) => {
    const { id, name } = requireFile(workbook, parameters.file);
    return {
      summary: `Deleted the file ${quote(name)}`,
      operations: [{ kind: "files", put: [], remove: [id] }],
      result: () => ({}),
    };
  },
);

export const fileRoutes = [listFiles, downloadFile, changeFile, deleteFile];
