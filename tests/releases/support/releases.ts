import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export const RELEASES_FOLDER = "tests/releases";

/** The versions that have been recorded. Each has a folder, which never changes. */
export const releases = readdirSync(RELEASES_FOLDER).filter((name) => /^\d/.test(name));

export const releaseFile = (release: string, name: string) => join(RELEASES_FOLDER, release, name);

export const readReleaseJson = (release: string, name: string) =>
  JSON.parse(readFileSync(releaseFile(release, name), "utf8"));
