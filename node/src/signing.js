// HMAC-SHA256 under a list of keys, and the nonces and times that are signed.

import { toBase64Url, toHex, toUtf8 } from "./encodings.js";
import { ClicksealError, InvalidInput, InvalidLink } from "./errors.js";

const HMAC = { name: "HMAC", hash: "SHA-256" };
// How far another machine's clock may run ahead of ours.
const CLOCK_SKEW_MS = 60_000;

/** The current secret signs. It and the previous ones all verify. */
export class Keyring {
  #secrets;
  #encode;
  #importedKeys;

  /** `encode` turns the HMAC's 32 bytes into the signature that a link carries. */
  constructor(secret, { previous, encode = toBase64Url } = {}) {
    if (!globalThis.crypto?.subtle) {
      throw new ClicksealError(
        "Web Crypto is missing: use Node 20 or later, or node --experimental-global-webcrypto",
      );
    }
    const earlier = previous instanceof Set ? [...previous] : [previous].flat();
    this.#secrets = [secret, ...earlier.filter(Boolean)].map(secretBytes);
    this.#encode = encode;
  }

  async sign(message) {
    const [current] = await this.#keys();
    return this.#signature(current, message);
  }

  async verify(message, signature) {
    for (const key of await this.#keys()) {
      if (equalInConstantTime(await this.#signature(key, message), signature)) return;
    }
    throw new InvalidLink("the signature does not match");
  }

  /** Imported on first use, since a constructor cannot await. */
  #keys() {
    this.#importedKeys ??= Promise.all(
      this.#secrets.map((bytes) => crypto.subtle.importKey("raw", bytes, HMAC, false, ["sign"])),
    );
    return this.#importedKeys;
  }

  async #signature(key, message) {
    return this.#encode(new Uint8Array(await crypto.subtle.sign(HMAC, key, toUtf8(message))));
  }
}

/** 32 hex digits. */
export function randomNonce() {
  return toHex(crypto.getRandomValues(new Uint8Array(16)));
}

/** The milliseconds since a link or a proof was signed. Throws if it is dated in the future. */
export function checkedAgeMs(name, signedAtMs) {
  const ageMs = Date.now() - signedAtMs;
  if (ageMs < -CLOCK_SKEW_MS) throw new InvalidLink(`${name} is dated in the future`);
  return ageMs;
}

function secretBytes(secret) {
  const bytes = typeof secret === "string" ? toUtf8(secret) : secret;
  if (bytes instanceof Uint8Array && bytes.length > 0) return Uint8Array.from(bytes);
  throw new InvalidInput("a secret must be text, and must not be empty");
}

/**
 * Looks at every character, so that its time doesn't tell how much of a guess was right.
 * `crypto.subtle.verify` cannot do this job: some links carry only the start of the HMAC.
 */
function equalInConstantTime(expected, given) {
  if (given.length !== expected.length) return false;
  let difference = 0;
  for (let at = 0; at < expected.length; at++) {
    difference |= expected.charCodeAt(at) ^ given.charCodeAt(at);
  }
  return difference === 0;
}
