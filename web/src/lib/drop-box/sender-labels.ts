import type { UploadLabels } from "../uploader/labels.ts";

/** A sender's file is handed over, not imported. */
export const senderLabels: Partial<UploadLabels> = {
  hint: "A file stays private until it has been looked at and accepted.",
  drop: "Drop to send",
  importing: "Finishing",
  done: "Received",
  failed: "Not sent",
};
