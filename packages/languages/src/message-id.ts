/** A short key for a message, so that a browser's catalogue need not repeat the English. 32-bit FNV-1a. */
export function messageId(message: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < message.length; index++) hash = Math.imul(hash ^ message.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
