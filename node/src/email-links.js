// A mail's pixel, its links, and the link to the page where its reader chooses what is tracked.
//
//   subject      base64url(messageId) "." base64url(tenantId)
//   token        subject "." MAC("clickseal.message.v1." subject)
//   pixel        /api/v1/track/open/{token}.gif
//   link         /api/v1/track/click/{token}?url&sig
//   sig          MAC("clickseal.click.v1." subject "." url)
//   placement    link "&pl=" pl "&pl_sig=" MAC("clickseal.placement.v1." sig "." pl)
//   preferences  /preferences/ subject "." MAC("clickseal.preferences.v1." subject)

import { checkBaseUrl, checkDestination, checkLength } from "./destination.js";
import { toHex } from "./encodings.js";
import { InvalidLink } from "./errors.js";
import { label } from "./inputs.js";
import { decodeSubject, encodeSubject } from "./message-ids.js";
import { lastSegment, matchToken, withoutPunctuationAfter } from "./path-tokens.js";
import { buildQuery, decodeStrictly, rawValues } from "./query.js";
import { Keyring } from "./signing.js";

const MESSAGE_PURPOSE = "clickseal.message.v1.";
const CLICK_PURPOSE = "clickseal.click.v1.";
const PLACEMENT_PURPOSE = "clickseal.placement.v1.";
const PREFERENCES_PURPOSE = "clickseal.preferences.v1.";
const MAC_DIGITS = 32;
const TOKEN = /^[\w-]+\.[\w-]+\.[0-9a-f]{32}/;

export class EmailLinks {
  #keys;
  #baseUrl;

  constructor(secret, { baseUrl, previous } = {}) {
    // Hex, because mail clients cut a trailing `-` or `_` off a link in plain text.
    const encode = (mac) => toHex(mac).slice(0, MAC_DIGITS);
    this.#keys = new Keyring(secret, { previous, encode });
    this.#baseUrl = checkBaseUrl(baseUrl);
  }

  get baseUrl() {
    return this.#baseUrl;
  }

  async pixelUrl(messageId, options = {}) {
    const token = await this.#token(MESSAGE_PURPOSE, encodeSubject(messageId, options));
    return `${this.#baseUrl}/api/v1/track/open/${token}.gif`;
  }

  async clickUrl(messageId, destination, options = {}) {
    const subject = encodeSubject(messageId, options);
    const { url } = checkDestination(destination);
    const token = await this.#token(MESSAGE_PURPOSE, subject);
    const sig = await this.#keys.sign(`${CLICK_PURPOSE}${subject}.${url}`);
    const pl = label("pl", options.pl);
    const plSig = pl && (await this.#keys.sign(`${PLACEMENT_PURPOSE}${sig}.${pl}`));
    const query = buildQuery({ url, sig, pl, pl_sig: plSig });
    return checkLength(`${this.#baseUrl}/api/v1/track/click/${token}?${query}`);
  }

  async preferencesUrl(messageId, options = {}) {
    const token = await this.#token(PREFERENCES_PURPOSE, encodeSubject(messageId, options));
    return `${this.#baseUrl}/preferences/${token}`;
  }

  async verifyOpen(link) {
    const token = lastSegment(link).replace(/\.gif$/, "");
    return decodeSubject(await this.#verifiedSubject(MESSAGE_PURPOSE, token));
  }

  async verifyClick(link) {
    const subject = await this.#verifiedSubject(MESSAGE_PURPOSE, lastSegment(link));
    const [encodedUrl, rawSig] = rawValues(link, ["url", "sig"]);
    const url = decodeStrictly(encodedUrl);
    const sig = withoutPunctuationAfter(MAC_DIGITS, rawSig);
    await this.#keys.verify(`${CLICK_PURPOSE}${subject}.${url}`, sig);
    const destination = checkDestination(url, InvalidLink);
    return { ...decodeSubject(subject), destination, pl: await this.#placement(link, sig) };
  }

  async verifyPreferences(link) {
    const token = matchToken(link, TOKEN)?.[0] ?? "";
    return decodeSubject(await this.#verifiedSubject(PREFERENCES_PURPOSE, token));
  }

  /** A forged or damaged placement is empty, and the link still works. */
  async #placement(link, sig) {
    const [encoded, rawMac] = rawValues(link, ["pl", "pl_sig"]);
    if (!rawMac) return "";
    try {
      const pl = decodeStrictly(encoded);
      const mac = withoutPunctuationAfter(MAC_DIGITS, rawMac);
      await this.#keys.verify(`${PLACEMENT_PURPOSE}${sig}.${pl}`, mac);
      return pl;
    } catch (error) {
      if (error instanceof InvalidLink) return "";
      throw error;
    }
  }

  async #token(purpose, subject) {
    return `${subject}.${await this.#keys.sign(purpose + subject)}`;
  }

  async #verifiedSubject(purpose, token) {
    const parts = token.split(".");
    const mac = parts.pop();
    const subject = parts.join(".");
    await this.#keys.verify(purpose + subject, mac);
    return subject;
  }
}
