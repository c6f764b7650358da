import { Cipher } from "./cipher";

/** The keys from the environment, with which stored secrets are encrypted. `context` binds a secret to its place. */
export class SecretKeys {
  private readonly present: Cipher | undefined;
  private readonly old: Cipher | undefined;

  constructor(env: Record<string, string | undefined>) {
    // A line end from a file or an editor must not make it another key.
    const cipherOf = (key = ""): Cipher | undefined => (key.trim() ? new Cipher(key.trim()) : undefined);
    this.present = cipherOf(env.HEADRACE_SECRET_KEY);
    this.old = cipherOf(env.HEADRACE_OLD_SECRET_KEY);
  }

  get hasKey(): boolean {
    return this.present !== undefined;
  }

  /** Why something could not be opened, as part of a sentence. */
  get fault(): string {
    return this.hasKey ? "HEADRACE_SECRET_KEY is not the key that was used" : "HEADRACE_SECRET_KEY is not set";
  }

  /** Undefined if there is no key. */
  seal(text: string, context: string): string | undefined {
    return this.present?.encrypt(text, context);
  }

  /** Undefined if neither key opens it. */
  open(encrypted: string, context: string): { text: string; isByOldKey: boolean } | undefined {
    const byPresent = this.present?.decrypt(encrypted, context);
    const text = byPresent ?? this.old?.decrypt(encrypted, context);
    return text === undefined ? undefined : { text, isByOldKey: byPresent === undefined };
  }
}
