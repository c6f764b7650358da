import { t } from "@headrace/protocol";

/** About 25 s on a 50 kbit/s link, and enough to see a crack or read a gauge. */
const TARGET_BYTES = 150_000;
/** The longer side in pixels, and the JPEG quality, tried in turn. */
const STEPS = [
  [1280, 0.7],
  [1280, 0.5],
  [960, 0.5],
  [640, 0.5],
] as const;

function encode(image: ImageBitmap, longest: number, quality: number): Promise<Blob | null> {
  const scale = Math.min(1, longest / Math.max(image.width, image.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(image.width * scale));
  canvas.height = Math.max(1, Math.round(image.height * scale));
  const context = canvas.getContext("2d");
  if (!context) return Promise.resolve(null);
  // JPEG would turn what is transparent black.
  context.fillStyle = "white";
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.imageSmoothingQuality = "high";
  context.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg", quality));
}

/** A small, upright JPEG. Only the pixels are kept, so the camera's record of the place is not sent. */
export async function shrinkPhoto(file: Blob): Promise<ArrayBuffer> {
  const image = await createImageBitmap(file).catch(() => undefined);
  let small: Blob | null = null;
  for (const [longest, quality] of STEPS) {
    small = image ? await encode(image, longest, quality) : null;
    if (!small || small.size <= TARGET_BYTES) break;
  }
  image?.close();
  if (!small)
    throw new Error(t("This file could not be read as a photo. Take a new one, or choose a JPEG or PNG file."));
  return small.arrayBuffer();
}
