import { formatBytes, IMPORT_LIMITS, type ImportJob } from "@headrace/protocol";
import { ApiError, sitePath, withQuery } from "@/client";

/** The first two bytes of a gzip file, and of a zip archive such as a workbook. */
const PACKED = [0x1f8b, 0x504b];

/** Text shrinks to about a fifth, which matters on a metered link. */
async function compressed(file: File): Promise<Blob> {
  const head = new DataView(await file.slice(0, 2).arrayBuffer());
  const isPacked = head.byteLength === 2 && PACKED.includes(head.getUint16(0));
  if (isPacked || typeof CompressionStream === "undefined") return file;
  return new Response(file.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

function checkSize(size: number, limit: number): void {
  if (size <= limit) return;
  throw new Error(`This file is too large: ${formatBytes(size)}, where the limit is ${formatBytes(limit)}. Split it.`);
}

/** By XMLHttpRequest, since fetch does not tell how much has been sent. */
export async function sendFile(site: string, file: File, onProgress: (share: number) => void): Promise<ImportJob> {
  if (file.size === 0) throw new Error(`${file.name} is empty.`);
  checkSize(file.size, IMPORT_LIMITS.unpackedBytes);
  const body = await compressed(file);
  checkSize(body.size, IMPORT_LIMITS.uploadBytes);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", withQuery(sitePath(site, "/imports"), { name: file.name.slice(-200) }));
    request.setRequestHeader("content-type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onProgress(loaded / body.size);
    request.onerror = () =>
      reject(new ApiError(0, "The server cannot be reached. Check the connection and try again."));
    request.onload = () => {
      const { status, response } = request;
      if (status === 201) resolve(response);
      else reject(new ApiError(status, response?.message ?? `The server answered with status ${status}.`));
    };
    request.send(body);
  });
}
