// The proof that an ad click passed through the service, which adds it to the advertiser's URL.

import { ExpiredLink, InvalidInput, InvalidLink } from "./errors.js";
import { checkDuration, label } from "./inputs.js";
import { decodeLeniently, rawValues } from "./query.js";
import { checkedAgeMs, Keyring, randomNonce } from "./signing.js";

const PARAMETERS = ["ad_id", "creative_id", "ts", "nonce", "sig"];
const TIMESTAMP = /^(0|[1-9]\d{0,15})$/;

export class AdProofs {
  #keys;

  constructor(secret) {
    this.#keys = new Keyring(secret);
  }

  async sign(adId, creativeId, { ts, nonce } = {}) {
    const fields = {
      adId: label("adId", adId),
      creativeId: label("creativeId", creativeId),
      ts: label("ts", ts ?? Date.now()),
      nonce: label("nonce", nonce) || randomNonce(),
    };
    const sig = await this.#keys.sign(signedText(fields, InvalidInput));
    return { ...fields, ts: Number(fields.ts), sig };
  }

  async verify(landing, { ttlSeconds = 300 } = {}) {
    const ttlMs = checkDuration("ttlSeconds", ttlSeconds) * 1000;
    const [adId, creativeId, ts, nonce, sig] = parametersOf(landing);
    await this.#keys.verify(signedText({ adId, creativeId, ts, nonce }, InvalidLink), sig);
    if (checkedAgeMs("the proof", Number(ts)) > ttlMs) {
      throw new ExpiredLink("the proof has expired");
    }
    return { adId, creativeId, ts: Number(ts), nonce, sig };
  }
}

/** The proof's values, from a link, from URLSearchParams, or from an object such as `req.query`. */
function parametersOf(landing) {
  const isDecoded = typeof landing === "object" && landing !== null && !(landing instanceof URL);
  if (!isDecoded) return rawValues(landing, PARAMETERS).map(decodeLeniently);
  const valueOf = (name) => (typeof landing.get === "function" ? landing.get(name) : landing[name]);
  // A visitor who repeats a parameter makes it an array. That is a bad link, not a bad call.
  return PARAMETERS.map((name) => label(name, valueOf(name), InvalidLink));
}

/** Checks the fields, and joins them into the text that a proof signs. */
function signedText({ adId, creativeId, ts, nonce }, ErrorClass) {
  // The values are not escaped, so an `&` could move text from one to the next.
  if (!adId || !creativeId || adId.includes("&") || creativeId.includes("&")) {
    throw new ErrorClass("the ad's and the creative's ids must be set, and must not contain '&'");
  }
  if (!TIMESTAMP.test(ts)) throw new ErrorClass("ts must be a time in milliseconds");
  return `ad_id=${adId}&creative_id=${creativeId}&nonce=${nonce}&ts=${ts}`;
}
