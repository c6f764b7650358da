import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";

/*
 * Format 1 is `1.SALT.NONCE.CIPHERTEXT.TAG`, each part in base64url: AES-256-GCM, under a key that scrypt makes from the
 * passphrase and the salt.
 */
const FORMAT = "1";
const SCRYPT_COST = { N: 2 ** 14, r: 8, p: 1 };
const TAG = { authTagLength: 16 };

/** Encrypts short texts with a passphrase. `context` is not stored, and must be the same to decrypt. */
export class Cipher {
  /** By salt. scrypt is slow on purpose, so new texts share the first salt that was met. */
  private readonly keys = new Map<string, Buffer>();

  constructor(private readonly passphrase: string) {}

  encrypt(text: string, context: string): string {
    const salt = this.keys.keys().next().value ?? randomBytes(16).toString("base64url");
    const nonce = randomBytes(12);
    const cipher = createCipheriv("aes-256-gcm", this.keyFor(salt), nonce, TAG).setAAD(Buffer.from(context));
    const bytes = Buffer.concat([cipher.update(text), cipher.final()]);
    return [FORMAT, salt, ...[nonce, bytes, cipher.getAuthTag()].map((part) => part.toString("base64url"))].join(".");
  }

  /** Undefined if the passphrase or the context is another, or the text was altered. */
  decrypt(encrypted: string, context: string): string | undefined {
    const [format, salt = "", ...parts] = encrypted.split(".");
    const [nonce, bytes, tag] = parts.map((part) => Buffer.from(part, "base64url"));
    if (format !== FORMAT || !nonce || !bytes || !tag) return undefined;
    try {
      const decipher = createDecipheriv("aes-256-gcm", this.keyFor(salt), nonce, TAG);
      decipher.setAAD(Buffer.from(context)).setAuthTag(tag);
      return Buffer.concat([decipher.update(bytes), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }

  private keyFor(salt: string): Buffer {
    const key = this.keys.get(salt) ?? scryptSync(this.passphrase, Buffer.from(salt, "base64url"), 32, SCRYPT_COST);
    this.keys.set(salt, key);
    return key;
  }
}
