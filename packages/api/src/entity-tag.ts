import type { Settings } from './route.ts';

/** Two 32-bit multiplicative hashes. They guard against accidents, not forgery, and run on every read. */
class Fingerprint {
  private low = 0x011c9dc5;
  private high = 0x41c6ce57;

  add(value: unknown): void {
    if (typeof value === 'string') {
      this.mix(value.length + 0x10000);
      for (let at = 0; at < value.length; at++) this.mix(value.charCodeAt(at));
    } else if (typeof value === 'number') {
      this.mix(-1);
      if (value === (value | 0)) this.mix(value);
      else this.add(String(value));
    } else if (typeof value === 'boolean') this.mix(value ? -2 : -3);
    else if (value === null || value === undefined) this.mix(-4);
    else if (Array.isArray(value) || value instanceof Uint8Array) {
      this.mix(-5);
      for (const item of value) this.add(item);
      this.mix(-6);
    } else {
      // A reply that has been through JSON and its schema has lost its undefined members, and their order.
      let [low, high] = [0, 0];
      for (const [name, member] of Object.entries(value)) {
        if (member === undefined) continue;
        const part = new Fingerprint();
        part.add(name);
        part.add(member);
        low = (low + part.low) | 0;
        high = (high + part.high) | 0;
      }
      this.mix(low);
      this.mix(high);
    }
  }

  text(): string {
    return `${this.low >>> 2}-${this.high >>> 2}`;
  }

  private mix(word: number): void {
    this.low = Math.imul(this.low ^ word, 0x9e3779b1);
    this.low ^= this.low >>> 15;
    this.high = Math.imul(this.high ^ word, 0x5f356495);
    this.high ^= this.high >>> 13;
  }
}

export function fingerprintOf(value: unknown): string {
  const fingerprint = new Fingerprint();
  fingerprint.add(value);
  return fingerprint.text();
}

/** The value of ETag and If-Match. One function makes an object's settings, so their order is fixed. */
export const entityTagOf = (settings: Settings): string => `"${fingerprintOf(Object.values(settings))}"`;
