// Posting JSON to the service's API with a key.

import { checkBaseUrl } from "./destination.js";
import { InvalidInput, MessageTooLarge, ServiceError } from "./errors.js";
import { checkDuration } from "./inputs.js";

const QUOTED_CHARACTERS = 200;
// A timer that is set for longer than this fires at once.
const MAX_TIMEOUT_MS = 2 ** 31 - 1;

export class ApiConnection {
  #key;
  #baseUrl;
  #timeoutMs;

  constructor(key, baseUrl, timeoutSeconds) {
    // Checked here because fetch, refusing a header, would quote it.
    if (typeof key !== "string" || !/^[ -~]+$/.test(key) || !key.trim()) {
      throw new InvalidInput("the key must be one line of text");
    }
    this.#key = key.trim();
    this.#baseUrl = checkBaseUrl(baseUrl);
    const timeoutMs = Math.ceil(checkDuration("timeoutSeconds", timeoutSeconds) * 1000);
    this.#timeoutMs = Math.min(timeoutMs, MAX_TIMEOUT_MS);
  }

  /** Returns the text of an answer with status 201, and throws for any other. */
  async post(path, json) {
    const { status, text } = await this.#exchange(path, json);
    if (status === 201) return text;
    if (status < 400) throw new ServiceError(`the service answered ${status}: check baseUrl`);
    const ErrorClass = status === 413 ? MessageTooLarge : ServiceError;
    const why = this.#withoutKey(text).slice(0, QUOTED_CHARACTERS);
    throw new ErrorClass(`the service answered ${status}: ${JSON.stringify(why)}`);
  }

  async #exchange(path, json) {
    const signal = AbortSignal.timeout(this.#timeoutMs);
    try {
      const answer = await fetch(this.#baseUrl + path, {
        method: "POST",
        headers: { Authorization: `Bearer ${this.#key}`, "Content-Type": "application/json" },
        body: json,
        redirect: "manual", // The key and the recipients go to this address alone.
        signal,
      });
      return { status: answer.status, text: await answer.text() };
    } catch (error) {
      // The error is not passed on as a cause, since some runtimes attach the request to it.
      const { code, message } = error.cause ?? error;
      const why = signal.aborted ? `no answer in ${this.#timeoutMs / 1000} s` : message || code;
      throw new ServiceError(`the service could not be reached: ${this.#withoutKey(String(why))}`);
    }
  }

  /** A proxy's error page may repeat the request's headers. */
  #withoutKey(text) {
    return text.replaceAll(this.#key, "[key]");
  }
}
