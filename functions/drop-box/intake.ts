import type { HttpRequest } from "@azure/functions";
import type { Delivery, DropBoxFront } from "#shared/api/drop-box.ts";
import { Problem } from "#shared/problem.ts";
import { formatCount } from "#shared/wording.ts";
import { clientAddress } from "../http/client-address.ts";
import { logError } from "../runtime/invocation.ts";
import { settings } from "../settings.ts";
import { checkExtension, maxUploadBytes, uploadLimits } from "../uploads/limits.ts";
import { senderOptions, type GivenOptions, type UploadOptions } from "../uploads/options.ts";
import type { StoredUpload, Upload } from "../uploads/records.ts";
import type { StoredDropBox } from "./records.ts";
import { freePlace, takePlace } from "./tally.ts";

/** The site's limits bind a drop box too, and may have been tightened since it was opened. */
export const frontOf = ({ title, message, maxBytes, extensions }: StoredDropBox): DropBoxFront => ({
  title,
  message,
  maxBytes: Math.min(maxBytes, maxUploadBytes()),
  extensions: extensions ?? uploadLimits().extensions,
});

export function tooLargeFor(box: StoredDropBox): Problem {
  const limit = frontOf(box).maxBytes;
  const detail = `This drop box takes files of at most ${formatCount(limit)} bytes. Send a smaller one.`;
  return new Problem(413, "upload-too-large", detail, { limit });
}

export function checkLength(box: StoredDropBox, header: string | null): void {
  if (Number(header) > frontOf(box).maxBytes) throw tooLargeFor(box);
}

function optionsFor(box: StoredDropBox, given: GivenOptions): UploadOptions {
  return {
    ...senderOptions(given),
    ...(box.sheet !== null && { sheet: box.sheet, mode: box.mode }),
    origin: "drop-box",
    dropBox: box.id,
    workbook: box.workbook,
    caller: null,
    by: "drop box",
    asOf: new Date().toISOString(),
    // A sender chooses the name, and must not displace a file by it.
    nameTaken: "keep-both",
  };
}

interface Sending {
  id: string;
  request: HttpRequest;
  given: GivenOptions;
}

/** Has `store` make the upload, once the box's limits have let it in. */
export async function takeIn(
  box: StoredDropBox,
  { id, request, given }: Sending,
  store: (options: UploadOptions) => Promise<StoredUpload>,
): Promise<StoredUpload> {
  const options = optionsFor(box, given);
  checkExtension(options.filename, frontOf(box).extensions);
  await takePlace(box, id, clientAddress(request.headers, settings().CARTABLE_FRONT_DOOR_ID));
  try {
    return await store(options);
  } catch (error) {
    await freePlace(box.workbook, id).catch((cause: unknown) => logError("place-not-freed", cause));
    throw error;
  }
}

/** Nothing that happens to a file after its arrival shows here. */
export function deliveryOf(upload: Upload): Delivery {
  const { id, state, size, error, message = null } = upload;
  const known = { id, size, offset: upload.received.offset };
  const isUnreceived = state === "uploading" || state === "failed" || state === "cancelled";
  return isUnreceived && upload.arrived === undefined
    ? { ...known, state, message, error }
    : { ...known, state: "received", message: null, error: null };
}
