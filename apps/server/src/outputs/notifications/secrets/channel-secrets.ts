import { DELIVERY_TYPES, type DeliveryChannelInput, type DeliveryType } from "@headrace/protocol";
import { SecretKeys } from "../../../platform/runtime/secret-keys";

type ChannelSettings = DeliveryChannelInput["settings"];

export interface StoredChannel {
  id: string;
  type: DeliveryType;
  /** JSON. With a key, the secrets are taken out of it and put encrypted in the field `encrypted`. */
  settings: string;
}

export interface OpenedChannel {
  /** Without the secrets, if it is locked. */
  settings: ChannelSettings;
  /** No key that was given opens it. */
  isLocked: boolean;
  /** It is not stored as the present key would store it. */
  isOutdated: boolean;
}

/** The other settings are part of it, so that an edit of the file cannot send a secret to another host. */
const contextOf = (id: string, open: object): string => JSON.stringify([id, open]);

/** Turns a channel's settings into their stored form and back, with the keys from the environment. */
export class ChannelSecrets {
  readonly keys: SecretKeys;

  constructor(env: Record<string, string | undefined>) {
    this.keys = new SecretKeys(env);
  }

  get hasKey(): boolean {
    return this.keys.hasKey;
  }

  write({ id, type }: Pick<StoredChannel, "id" | "type">, settings: ChannelSettings): string {
    const isSecret = ([name]: [string, unknown]): boolean => DELIVERY_TYPES[type].secrets.includes(name);
    const secrets = Object.entries(settings).filter(isSecret);
    if (!this.hasKey || secrets.length === 0) return JSON.stringify(settings);
    const open = Object.fromEntries(Object.entries(settings).filter((entry) => !isSecret(entry)));
    const encrypted = this.keys.seal(JSON.stringify(Object.fromEntries(secrets)), contextOf(id, open));
    return JSON.stringify({ ...open, encrypted });
  }

  read({ id, type, settings }: StoredChannel): OpenedChannel {
    const { encrypted, ...open } = JSON.parse(settings);
    if (encrypted === undefined) {
      const hasSecret = DELIVERY_TYPES[type].secrets.some((name) => name in open);
      return { settings: open, isLocked: false, isOutdated: hasSecret && this.hasKey };
    }
    const opened = this.keys.open(encrypted, contextOf(id, open));
    if (!opened) return { settings: open, isLocked: true, isOutdated: false };
    return { settings: { ...open, ...JSON.parse(opened.text) }, isLocked: false, isOutdated: opened.isByOldKey };
  }

  whyLocked(): string {
    return (
      `The notification channels' secrets are encrypted, and ${this.keys.fault}. Set the right key; no secret was changed. ` +
      "If the key is lost, start with --lost-secret-key and enter each channel's secrets again."
    );
  }
}
