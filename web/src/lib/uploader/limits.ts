import type { UploadLimits } from "#shared/api/uploads.ts";
import { hasExtension } from "../files/extensions.ts";
import { browserRefusal, type UploadFailure } from "./failures.ts";
import { withDefaults, type UploadLabels } from "./labels.ts";

type Extensions = UploadLimits["extensions"] | undefined;

/** A page can tighten the server's limits, and never loosen them. */
export function strictest(
  server: Partial<UploadLimits> = {},
  page: Partial<UploadLimits> = {},
): UploadLimits {
  const maxFiles = Math.min(server.maxFiles ?? Infinity, page.maxFiles ?? Infinity);
  return {
    maxBytes: Math.min(server.maxBytes ?? Infinity, page.maxBytes ?? Infinity),
    maxFiles: maxFiles === Infinity ? null : maxFiles,
    extensions: allowedByBoth(server.extensions, page.extensions?.map(plainExtension)),
  };
}

const plainExtension = (extension: string) => extension.toLowerCase().replace(/^\*?\./, "");

/** Not a plain intersection: `gz` on one side allows `csv.gz` on the other. */
function allowedByBoth(first: Extensions, second: Extensions): string[] | null {
  if (!first || !second) return first ?? second ?? null;
  return [...new Set([...first, ...second])].filter((extension) =>
    [first, second].every((allowed) => hasExtension(`.${extension}`, allowed)),
  );
}

/** For each file of one choice, why it is refused, if it is. The codes are the server's too. */
export function refusalsOf(
  files: Pick<File, "name" | "size">[],
  { maxBytes, extensions, maxFiles }: UploadLimits,
  givenLabels?: Partial<UploadLabels>,
): (UploadFailure | undefined)[] {
  const labels = withDefaults(givenLabels);
  let accepted = 0;

  return files.map(({ name, size }) => {
    if (extensions && !hasExtension(name, extensions)) {
      return browserRefusal("extension-not-allowed", labels.wrongExtension(extensions));
    }
    if (size > maxBytes) {
      const detail = labels.tooLarge(labels.size(size), labels.size(maxBytes));
      return browserRefusal("upload-too-large", detail);
    }
    if (maxFiles !== null && ++accepted > maxFiles) {
      return browserRefusal("too-many-files", labels.tooMany(maxFiles));
    }
    return undefined;
  });
}
