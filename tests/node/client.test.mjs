// What Client sends, and what it does when a stand-in for the service misbehaves.

import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import test from "node:test";
import { inspect } from "node:util";
import { Client, InvalidInput, MessageTooLarge, ServiceError } from "../../node/src/index.js";

const key = "the-secret-key";
const messages = [{ messageId: "m1" }];

/** A server on loopback, a client of it, and the bodies that it gets. */
async function standIn(t, answer = (response) => response.writeHead(201).end(), options = {}) {
  const bodies = [];
  const server = createServer(async (request, response) => {
    bodies.push(await text(request));
    answer(response, request);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => {
    server.close();
    server.closeAllConnections();
  });
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  return { client: new Client(key, { baseUrl, ...options }), bodies };
}

async function assertFails(promise, message) {
  await assert.rejects(promise, (error) => {
    assert.ok(error instanceof ServiceError);
    assert.match(error.message, message);
    assert.doesNotMatch(inspect(error, { depth: null }), /secret-key/);
    return true;
  });
}

test("fields go out under the API's names, and absent ones are left out", async (t) => {
  const { client, bodies } = await standIn(t);
  const sentAt = new Date("2026-06-01T12:00+02:00");
  await client.register([{ messageId: 7n, tenantId: null, sentAt, recipient: new Set(["a", 1]) }]);
  const sent = { message_id: "7", sent_at: "2026-06-01T10:00:00.000Z", recipient: ["a", "1"] };
  assert.deepEqual(bodies.map((body) => JSON.parse(body)), [{ messages: [sent] }]);
});

test("a stream of messages goes a thousand at a time", async (t) => {
  const { client, bodies } = await standIn(t);
  async function* stream() {
    for (let messageId = 0; messageId < 2001; messageId++) yield { messageId };
  }
  await client.register(stream());
  assert.deepEqual(bodies.map((body) => JSON.parse(body).messages.length), [1000, 1000, 1]);
});

test("a batch of over 2 MB goes in halves, by bytes and not by characters", async (t) => {
  const { client, bodies } = await standIn(t);
  const recipient = Array(1000).fill("日".repeat(200));
  await client.register([1, 2, 3, 4, 5].map((messageId) => ({ messageId, recipient })));
  const ids = bodies.map((body) => JSON.parse(body).messages.map((each) => each.message_id));
  assert.deepEqual(ids, [["1", "2"], ["3", "4", "5"]]);
});

test("nothing is sent for no messages, or for a mistake", async (t) => {
  const { client, bodies } = await standIn(t);
  await client.register([]);
  for (const mistake of [messages[0], ["m1"], [{ messageId: 1.5 }], [{ sentAt: new Date("x") }]]) {
    await assert.rejects(client.register(mistake), InvalidInput);
  }
  assert.deepEqual(bodies, []);
});

test("a key that cannot go in a header is refused without being quoted", () => {
  for (const bad of [`${key}\n`, `${key}é`, " ", ""]) {
    const refusal = { name: "InvalidInput", message: "the key must be one line of text" };
    assert.throws(() => new Client(bad, { baseUrl: "https://links.example" }), refusal);
  }
});

for (const status of [301, 302, 303, 307, 308]) {
  test(`a ${status} redirect is not followed`, async (t) => {
    const redirect = (response) => response.writeHead(status, { Location: "/elsewhere" }).end();
    const { client, bodies } = await standIn(t, redirect);
    await assertFails(client.register(messages), new RegExp(`answered ${status}: check baseUrl`));
    assert.equal(bodies.length, 1);
  });
}

test("some other site's page is not taken for success", async (t) => {
  const site = await standIn(t, (response) => response.end("Welcome"));
  await assertFails(site.client.register(messages), /answered 200: check baseUrl/);
  const api = await standIn(t, (response) => response.writeHead(201).end("Created"));
  await assertFails(api.client.rewrite({ text: "Hi" }), /not JSON/);
});

test("a refusal is quoted briefly, and without the key", async (t) => {
  const { client } = await standIn(t, (response, request) => {
    response.writeHead(502).end(request.headers.authorization.repeat(99));
  });
  await assertFails(client.register(messages), /answered 502: "Bearer \[key\].{188}"$/);
});

test("a message that is too large has an error of its own", async (t) => {
  const { client } = await standIn(t, (response) => response.writeHead(413).end());
  await assert.rejects(client.rewrite({ text: "Hi" }), MessageTooLarge);
});

test("the timeout covers an answer that never starts, and one that never ends", async (t) => {
  for (const stall of [() => {}, (response) => response.writeHead(201).write("{")]) {
    const { client } = await standIn(t, stall, { timeoutSeconds: 0.1 });
    await assertFails(client.register(messages), /no answer in 0.1 s/);
  }
});

test("a connection that breaks is a ServiceError", async (t) => {
  const { client } = await standIn(t, (response) => response.destroy());
  await assertFails(client.register(messages), /could not be reached: \w/);
});
