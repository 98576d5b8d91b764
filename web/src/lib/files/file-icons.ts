import type { LucideIcon } from "@lucide/svelte";
import File from "@lucide/svelte/icons/file";
import FileArchive from "@lucide/svelte/icons/file-archive";
import FileBraces from "@lucide/svelte/icons/file-braces";
import FileCode from "@lucide/svelte/icons/file-code";
import FileImage from "@lucide/svelte/icons/file-image";
import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
import FileText from "@lucide/svelte/icons/file-text";
import MapIcon from "@lucide/svelte/icons/map";
import { hasExtension, pictureExtensions } from "./extensions.ts";

/** A component, or the address of an image. */
type Icon = LucideIcon | string;

/** By extension, without the dot. `*` stands for every other. */
export type FileIcons = Record<string, Icon>;

const builtIn: [LucideIcon, string[]][] = [
  [FileSpreadsheet, ["csv", "tsv", "xlsx", "xlsm", "xls", "ods"]],
  [MapIcon, ["geojson", "shp", "kml", "kmz", "gpx", "itf"]],
  [FileBraces, ["json", "ndjson", "jsonl"]],
  [FileCode, ["xml", "html"]],
  [FileImage, [...pictureExtensions, "svg", "tif", "tiff", "heic"]],
  [FileArchive, ["zip", "gz"]],
  [FileText, ["pdf", "txt", "md", "doc", "docx", "odt"]],
];

export function iconFor(name: string, icons: FileIcons = {}): Icon {
  const given = Object.entries(icons).find(([key]) => hasExtension(name, [key.toLowerCase()]));
  const usual = builtIn.find(([, extensions]) => hasExtension(name, extensions));
  return given?.[1] ?? icons["*"] ?? usual?.[0] ?? File;
}
