// Outbound links: /out?u&sig&rid&pid&pl

import { checkBaseUrl, checkDestination, checkLength } from "./destination.js";
import { InvalidInput, InvalidLink } from "./errors.js";
import { checkObject, countCharacters, label } from "./inputs.js";
import { buildQuery, decodeLeniently, decodeStrictly, rawValues } from "./query.js";
import { Keyring } from "./signing.js";

const MAX_ENCODED_URL = 4096;

export class OutboundLinks {
  #keys;
  #baseUrl;

  constructor(secret, { baseUrl, previous } = {}) {
    this.#keys = new Keyring(secret, { previous });
    this.#baseUrl = checkBaseUrl(baseUrl);
  }

  async sign(destination, { rid, pid, pl } = {}) {
    const { url } = checkDestination(destination);
    const labels = { rid: label("rid", rid), pid: label("pid", pid), pl: label("pl", pl) };
    const [urlPair, labelPairs] = [buildQuery({ u: url }), buildQuery(labels)];
    if (urlPair.length - "u=".length > MAX_ENCODED_URL) {
      throw new InvalidInput(`the destination is over ${MAX_ENCODED_URL} characters, encoded`);
    }
    const sig = await this.#keys.sign(signedText(url, labels));
    const query = [urlPair, `sig=${sig}`, labelPairs].filter(Boolean).join("&");
    return checkLength(`${this.#baseUrl}/out?${query}`);
  }

  async verify(link) {
    const [encodedUrl, ...others] = rawValues(link, ["u", "sig", "rid", "pid", "pl"]);
    const [sig, rid, pid, pl] = others.map(decodeLeniently);
    if (!encodedUrl || !sig) throw new InvalidLink("u or sig is missing");
    if (countCharacters(encodedUrl) > MAX_ENCODED_URL) {
      throw new InvalidLink(`u is over ${MAX_ENCODED_URL} characters`);
    }
    const url = decodeStrictly(encodedUrl);
    await this.#keys.verify(signedText(url, { rid, pid, pl }), sig);
    return { destination: checkDestination(url, InvalidLink), rid, pid, pl };
  }

  async addOutUrls(rows, { pl, urlKey = "url", ridKey = "rid", pidKey = "pid" } = {}) {
    const placement = label("pl", pl);
    const withOutUrl = async (row) => {
      checkObject("an offer", row);
      const [url, rid, pid] = [urlKey, ridKey, pidKey].map((key) => String(row[key] ?? ""));
      try {
        return { ...row, outUrl: await this.sign(url, { rid, pid, pl: placement }) };
      } catch (error) {
        // One bad offer must not take down the page that lists it.
        if (error instanceof InvalidInput) return { ...row, outUrl: null };
        throw error;
      }
    };
    return Promise.all([...rows].map(withOutUrl));
  }
}

function signedText(url, { rid, pid, pl }) {
  const encode = encodeURIComponent;
  return `u=${encode(url)}&rid=${encode(rid)}&pid=${encode(pid)}&pl=${encode(pl)}`;
}
