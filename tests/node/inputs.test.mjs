// Values and mistakes that only JavaScript has. test_same_as_python.py covers the rest.

import assert from "node:assert/strict";
import { createHmac } from "node:crypto";
import test from "node:test";
import { inspect } from "node:util";
import * as clickseal from "../../node/src/index.js";

const { AdProofs, Client, EmailLinks, OutboundLinks, SingleUseLinks } = clickseal;
const { ClicksealError, ExpiredLink, InvalidInput, InvalidLink, MessageTooLarge } = clickseal;

const secret = "a-secret-value";
const baseUrl = "https://links.example";
const url = "https://shop.example/";
const outbound = new OutboundLinks(secret, { baseUrl });
const singleUse = new SingleUseLinks(secret, { baseUrl });
const email = new EmailLinks(secret, { baseUrl });
const proofs = new AdProofs(secret);

test("a bigint, a URL and bytes are taken as their text", async () => {
  const other = new OutboundLinks(new TextEncoder().encode(secret), { baseUrl: new URL(baseUrl) });
  const link = await other.sign(new URL(url), { pid: 2n ** 64n });
  assert.equal(link, await outbound.sign(url, { pid: "18446744073709551616" }));
  assert.equal((await outbound.verify(new URL(link))).destination.url, url);
});

test("a value with no exact text is refused", async () => {
  for (const pid of [2 ** 53, NaN, {}, new Date(), Symbol("id")]) {
    await assert.rejects(outbound.sign(url, { pid }), InvalidInput);
  }
  await assert.rejects(proofs.sign(1, 2, { ts: new Date() }), InvalidInput);
});

test("a missing secret or base URL is refused at once", () => {
  for (const Class of [OutboundLinks, SingleUseLinks, EmailLinks, Client]) {
    assert.throws(() => new Class(undefined, { baseUrl }), InvalidInput);
    assert.throws(() => new Class(secret), InvalidInput);
  }
});

test("a lifetime from an unset variable does not mean for ever", async () => {
  await assert.rejects(proofs.verify("/", { ttlSeconds: NaN }), InvalidInput);
  assert.throws(() => new SingleUseLinks(secret, { baseUrl, ttlMinutes: NaN }), InvalidInput);
});

test("a tenant passed in the wrong way does not become the default one", async () => {
  await assert.rejects(email.pixelUrl("m1", "acme"), InvalidInput);
  await assert.rejects(email.clickUrl("m1", url, { tenant_id: "acme" }), /called tenantId/);
});

test("what is no text is no link", async () => {
  for (const link of [undefined, null, 12, [url]]) {
    for (const signer of [outbound, singleUse, proofs]) {
      await assert.rejects(signer.verify(link), InvalidLink);
    }
    for (const method of ["verifyOpen", "verifyClick", "verifyPreferences"]) {
      await assert.rejects(email[method](link), InvalidLink);
    }
  }
});

test("a genuine signature does not let a script through as the destination", async () => {
  const u = encodeURIComponent("javascript:alert(1)");
  const sig = createHmac("sha256", secret).update(`u=${u}&rid=&pid=&pl=`).digest("base64url");
  const refusal = { name: "InvalidLink", message: /must start with http/ };
  await assert.rejects(outbound.verify(`/out?u=${u}&sig=${sig}`), refusal);
});

test("each single-use link is new, and lasts as long as it is told", async () => {
  const timestamp = Date.now() - 6 * 60_000;
  const link = await singleUse.sign("offer", { timestamp });
  assert.notEqual(await singleUse.sign("offer", { timestamp }), link);
  const patient = new SingleUseLinks(secret, { baseUrl, ttlMinutes: 10 });
  assert.equal((await singleUse.verify(link)).expired, true);
  assert.equal((await patient.verify(link)).expired, false);
});

test("a UUID serves as a nonce", async () => {
  const link = await singleUse.sign("offer", { nonce: "550e8400-e29b-41d4-a716-446655440000" });
  assert.equal((await singleUse.verify(link)).nonce, "550e8400e29b41d4a716446655440000");
});

test("a proof is read from whatever form a framework gives the query", async () => {
  const proof = await proofs.sign("verão 26", 34);
  const { ts, nonce, sig } = proof;
  const query = { ad_id: "verão 26", creative_id: "34", ts, nonce, sig };
  const parameters = new URLSearchParams(query);
  for (const landing of [query, parameters, new URL(`${url}?${parameters}`)]) {
    assert.deepEqual(await proofs.verify(landing), proof);
  }
  await assert.rejects(proofs.verify({ ...query, sig: [sig, sig] }), InvalidLink);
});

test("offers are copied with an outUrl, which is null for a bad one", async () => {
  const offers = [{ href: url, rid: "r", pid: 7 }, { href: "javascript:x" }, {}];
  assert.deepEqual(await outbound.addOutUrls(offers, { pl: "card", urlKey: "href" }), [
    { ...offers[0], outUrl: await outbound.sign(url, { rid: "r", pid: 7, pl: "card" }) },
    { ...offers[1], outUrl: null },
    { outUrl: null },
  ]);
  assert.equal("outUrl" in offers[0], false);
  await assert.rejects(outbound.addOutUrls([url]), InvalidInput);
});

test("logging a signer or a client shows no secret", () => {
  for (const each of [outbound, singleUse, email, proofs, new Client(secret, { baseUrl })]) {
    assert.equal(inspect(each, { depth: null }), `${each.constructor.name} {}`);
  }
});

test("the errors form one tree", () => {
  assert.ok(new ExpiredLink() instanceof InvalidLink);
  assert.ok(new MessageTooLarge() instanceof InvalidInput);
  for (const Class of [InvalidLink, InvalidInput, clickseal.ServiceError]) {
    assert.ok(new Class() instanceof ClicksealError);
  }
});
