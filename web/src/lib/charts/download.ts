import type { Picture, Size } from "#shared/charts/picture.ts";
import { standaloneSvg } from "./standalone.ts";

interface Download {
  format: "svg" | "png";
  title: string;
  /** As it is on the screen. A small panel gives a larger file. */
  size: Size;
  /** An element in the chart's theme. */
  place: HTMLElement;
}

const LEAST: Size = { width: 800, height: 450 };
const PNG_SCALE = 2;
/** The browser reads a `blob:` address some time after the click. */
const BLOB_LIFETIME_MS = 60_000;

function addressOf(file: Blob): string {
  const address = URL.createObjectURL(file);
  setTimeout(() => URL.revokeObjectURL(address), BLOB_LIFETIME_MS);
  return address;
}

async function toPng(svg: Blob, { width, height }: Size): Promise<Blob> {
  const image = new Image();
  image.src = addressOf(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}

export async function downloadChart(picture: Picture, { format, title, size, place }: Download) {
  const drawn = size.width >= LEAST.width && size.height >= LEAST.height ? size : LEAST;
  const { text, ...whole } = standaloneSvg(picture, title, drawn, place);
  const svg = new Blob([text], { type: "image/svg+xml" });
  const link = document.createElement("a");
  link.download = `${title.slice(0, 100) || "Chart"}.${format}`;
  link.href = addressOf(format === "svg" ? svg : await toPng(svg, whole));
  link.click();
}
