import { Problem } from "#shared/problem.ts";

// Several times the size on show, for dense screens. At four bytes a pixel it is within the API's limit.
const MOST_WIDTH = 512;
const MOST_HEIGHT = 112;

const unreadable = () =>
  new Problem(
    415,
    "logo-not-a-picture",
    "That file is no picture. Choose a PNG, JPEG or SVG file.",
  );

/** Any picture that the browser can show, as a small PNG. Nothing of an SVG is left but its pixels. */
export async function logoFrom(file: File): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(file);
  try {
    await image.decode();
  } catch {
    throw unreadable();
  } finally {
    URL.revokeObjectURL(image.src);
  }

  // Some browsers give no size to an SVG that states none.
  const [width, height] = [image.naturalWidth || MOST_HEIGHT, image.naturalHeight || MOST_HEIGHT];
  const mostScale = file.type === "image/svg+xml" ? Infinity : 1;
  const scale = Math.min(MOST_WIDTH / width, MOST_HEIGHT / height, mostScale);
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext("2d")!;
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
