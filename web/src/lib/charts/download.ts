import type { Picture, Size } from "#shared/charts/picture.ts";
import { saveFile } from "../ui/save-file.ts";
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

async function toPng(svg: Blob, { width, height }: Size): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  try {
    await image.decode();
    const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
    canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
    return await canvas.convertToBlob();
  } finally {
    URL.revokeObjectURL(image.src);
  }
}

export async function downloadChart(picture: Picture, { format, title, size, place }: Download) {
  const drawn = size.width >= LEAST.width && size.height >= LEAST.height ? size : LEAST;
  const { text, ...whole } = standaloneSvg(picture, title, drawn, place);
  const svg = new Blob([text], { type: "image/svg+xml" });
  const name = `${title.slice(0, 100) || "Chart"}.${format}`;
  saveFile(format === "svg" ? svg : await toPng(svg, whole), name);
}
