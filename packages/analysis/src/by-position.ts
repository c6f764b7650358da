import { appended } from "./lists";

/**
 * A look-up by channel that remembers its answers by position. Readings list their channels in the same order nearly
 * every time, and then one comparison takes the place of a hash table.
 */
export class ByPosition<T> {
  private keys: string[] = [];
  private found: T[] = [];

  constructor(private readonly find: (key: string) => T) {}

  /** Positions are asked for in order, from 0. */
  get(position: number, key: string): T {
    if (position < this.keys.length && this.keys[position] === key) return this.found[position] as T;
    const found = this.find(key);
    if (position < this.keys.length) {
      this.keys[position] = key;
      this.found[position] = found;
    } else {
      this.keys = appended(this.keys, key);
      this.found = appended(this.found, found);
    }
    return found;
  }
}
