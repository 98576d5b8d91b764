import type { UploadLimits, UploadStatus } from "#shared/api/uploads.ts";
import type { FileIcons } from "../files/file-icons.ts";
import type { UploadFailure } from "./failures.ts";
import type { FileUpload } from "./file-upload.svelte.ts";
import type { UploadLabels } from "./labels.ts";
import type { Progress } from "./progress.ts";

type Fields = Record<string, string>;

export interface UploadEvents {
  /** A file was chosen, dropped or pasted. Return false to leave it out. */
  onselect?: (upload: FileUpload) => unknown;
  /** It starts, or resumes. */
  onsend?: (upload: FileUpload) => void;
  onprogress?: (upload: FileUpload, progress: { file: Progress; total: Progress }) => void;
  onwaiting?: (upload: FileUpload, status: UploadStatus) => void;
  ondone?: (upload: FileUpload, status: UploadStatus) => void;
  oncancel?: (upload: FileUpload) => void;
  onerror?: (upload: FileUpload, failure: UploadFailure) => void;
}

/** Each is read when it is needed, so it may change while the queue runs. */
export interface UploadSettings extends UploadEvents {
  /** Tighter than the server's. */
  limits?: Partial<UploadLimits>;
  /** How many files are sent at once. */
  concurrency?: number;
  /** False holds each file until it is started. */
  autoStart?: boolean;
  /** Sent with each file, as they are when it starts. */
  fields?: Fields | ((upload: FileUpload) => Fields);
  labels?: Partial<UploadLabels>;
  icons?: FileIcons;
  /** Where "Open" leads once an upload is done. */
  linkTo?: (status: UploadStatus) => string | undefined;
}
