import { HOUR } from "../../time";

// No zod here: the dashboard checks a file's size before it sends it.
export const IMPORT_LIMITS = {
  /** As sent. Text is sent compressed, so this is some ten years of one-minute readings. */
  uploadBytes: 200e6,
  /** What a compressed file or a workbook's sheet may unpack to. */
  unpackedBytes: 1e9,
  /** Uploads kept for one site and for all. Past the first, the site's oldest idle one makes room. */
  uploadsPerSite: 3,
  uploads: 20,
  /** How long an upload, or the result of its import, is kept after it was last used. */
  idleMs: HOUR,
} as const;
