import type { ExportKind } from "../exports/kind.ts";

export interface BackupRequest {
  kind: "backup";
}

export const backupExport: ExportKind<BackupRequest> = {
  access: "owner",
  describe: ({ name }) => ({
    filename: `${name}.cartable`,
    mediaType: "application/zip",
    disposition: "attachment",
  }),
  // Always a job, so that a script that is tried on a small workbook also works on a large one.
  makeIfSmall: () => Promise.resolve(undefined),
  async make(workbook, _, progress) {
    const { writeBackup } = await import("./write.ts");
    return { bytes: writeBackup(workbook, progress) };
  },
};
