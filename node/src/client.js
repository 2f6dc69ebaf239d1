// The service's messages API: registering mail that was signed here, or having tracking added.

import { ApiConnection } from "./api-connection.js";
import { toUtf8 } from "./encodings.js";
import { InvalidInput, ServiceError } from "./errors.js";
import { toApiFields, toCamelCaseKeys } from "./message-fields.js";

const MAX_BATCH = 1000;
const MAX_BATCH_BYTES = 2 * 1024 * 1024;

export class Client {
  #api;

  constructor(key, { baseUrl, timeoutSeconds = 5 } = {}) {
    this.#api = new ApiConnection(key, baseUrl, timeoutSeconds);
  }

  async register(messages) {
    if (!messages?.[Symbol.iterator] && !messages?.[Symbol.asyncIterator]) {
      throw new InvalidInput("register takes a list of messages");
    }
    const batch = [];
    for await (const message of messages) {
      batch.push(toApiFields(message));
      if (batch.length === MAX_BATCH) await this.#sendBatch(batch.splice(0));
    }
    if (batch.length > 0) await this.#sendBatch(batch);
  }

  async rewrite(message) {
    const answer = await this.#api.post("/api/v1/messages", JSON.stringify(toApiFields(message)));
    try {
      return JSON.parse(answer, (_, value) => toCamelCaseKeys(value));
    } catch {
      throw new ServiceError("the answer is not JSON: check baseUrl");
    }
  }

  /** Long lists of recipients can make a batch too large, and then it goes in halves. */
  async #sendBatch(batch) {
    const json = JSON.stringify({ messages: batch });
    if (toUtf8(json).length > MAX_BATCH_BYTES && batch.length > 1) {
      const half = Math.floor(batch.length / 2);
      await this.#sendBatch(batch.slice(0, half));
      await this.#sendBatch(batch.slice(half));
    } else {
      await this.#api.post("/api/v1/messages/batch", json);
    }
  }
}
