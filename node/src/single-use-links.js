// Single-use links: /c/{trackingCode}.{ms}.{nonce}.{signature}

import { checkBaseUrl } from "./destination.js";
import { toHex } from "./encodings.js";
import { InvalidInput, InvalidLink } from "./errors.js";
import { checkDuration, label } from "./inputs.js";
import { matchToken } from "./path-tokens.js";
import { checkedAgeMs, Keyring, randomNonce } from "./signing.js";

// Email tokens share the route, and start with the word SFMyNTY and a dot.
const TRACKING_CODE = /^(?!SFMyNTY$)[\w~-]{1,128}$/;
const TOKEN = /^(?!SFMyNTY\.)([\w~-]{1,128})\.(\d{1,15})\.([\w-]{32})\.([0-9a-f]{16})/;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

export class SingleUseLinks {
  #keys;
  #baseUrl;
  #ttlMs;

  constructor(secret, { baseUrl, previous, ttlMinutes = 5 } = {}) {
    this.#keys = new Keyring(secret, { previous, encode: (mac) => toHex(mac.subarray(0, 8)) });
    this.#baseUrl = checkBaseUrl(baseUrl);
    this.#ttlMs = checkDuration("ttlMinutes", ttlMinutes) * 60_000;
  }

  async sign(trackingCode, { timestamp, nonce } = {}) {
    const code = checkTrackingCode(trackingCode);
    const signed = `${code}.${checkTimestamp(timestamp ?? Date.now())}.${checkNonce(nonce)}`;
    return `${this.#baseUrl}/c/${signed}.${await this.#keys.sign(signed)}`;
  }

  async verify(link) {
    const match = matchToken(link, TOKEN);
    if (!match) throw new InvalidLink("the link is not code.milliseconds.nonce.signature");
    const [, trackingCode, digits, nonce, signature] = match;
    await this.#keys.verify(`${trackingCode}.${digits}.${nonce}`, signature);
    const timestamp = Number(digits);
    const remainingMs = this.#ttlMs - checkedAgeMs("the link", timestamp);
    return { trackingCode, timestamp, nonce, signature, remainingMs, expired: remainingMs < 0 };
  }
}

function checkTrackingCode(value) {
  const code = label("trackingCode", value);
  if (TRACKING_CODE.test(code)) return code;
  throw new InvalidInput("a trackingCode is 1 to 128 letters, digits, '-', '_' or '~'");
}

function checkTimestamp(value) {
  const digits = label("timestamp", value);
  if (/^\d{1,15}$/.test(digits)) return digits;
  throw new InvalidInput("the timestamp must be in milliseconds");
}

function checkNonce(value) {
  const nonce = label("nonce", value) || randomNonce();
  if (/^[\w-]{32}$/.test(nonce)) return nonce;
  // Without its dashes, a UUID has a nonce's length.
  if (UUID.test(nonce)) return nonce.replaceAll("-", "");
  throw new InvalidInput("the nonce must be 32 letters or digits, or a UUID");
}
