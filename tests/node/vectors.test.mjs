// Wire formats, pinned by the file that the Python library's tests read too.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { AdProofs, EmailLinks, OutboundLinks, SingleUseLinks } from "../../node/src/index.js";

const vectors = JSON.parse(readFileSync(new URL("../cases/vectors.json", import.meta.url)));
const { secret } = vectors;
const baseUrl = "https://links.example";

for (const { u, rid = "", pid = "", pl = "", path, reaches } of vectors.out) {
  test(`the outbound link to ${u}`, async () => {
    const links = new OutboundLinks(secret, { baseUrl });
    assert.equal(await links.sign(u, { rid, pid, pl }), baseUrl + path);
    const { destination, ...labels } = await links.verify(path);
    assert.equal(new URL(destination.location).href, reaches);
    assert.deepEqual(labels, { rid, pid, pl });
  });
}

for (const vector of vectors.click) {
  test(`the proof for the ad ${vector.ad_id}`, async () => {
    const proofs = new AdProofs(secret);
    const options = { ts: Number(vector.ts), nonce: vector.nonce };
    const proof = await proofs.sign(vector.ad_id, vector.creative_id, options);
    assert.equal(proof.sig, vector.sig);
    assert.deepEqual(await proofs.verify(vector, { ttlSeconds: Infinity }), proof);
  });
}

for (const { tracking_code: code, timestamp, nonce, token } of vectors.link) {
  test(`the single-use link for ${code}`, async () => {
    const links = new SingleUseLinks(secret, { baseUrl });
    assert.equal(await links.sign(code, { timestamp, nonce }), `${baseUrl}/c/${token}`);
    assert.equal((await links.verify(token)).trackingCode, code);
  });
}

for (const { message_id: messageId, tenant_id: tenantId, url, pixel, click } of vectors.email) {
  test(`the pixel and the link of the message ${messageId}`, async () => {
    const links = new EmailLinks(secret, { baseUrl });
    assert.equal(await links.pixelUrl(messageId, { tenantId }), baseUrl + pixel);
    assert.equal(await links.clickUrl(messageId, url, { tenantId }), baseUrl + click);
    assert.deepEqual(await links.verifyOpen(pixel), { messageId, tenantId });
    assert.equal((await links.verifyClick(click)).destination.url, url);
  });
}

test("the link to the reader's page, which a pixel's token does not open", async () => {
  const links = new EmailLinks(secret, { baseUrl });
  const { path } = vectors.preferences.find(({ form }) => form === "query");
  assert.equal(await links.preferencesUrl("m1", { tenantId: "acme" }), baseUrl + path);
  assert.deepEqual(await links.verifyPreferences(path), { messageId: "m1", tenantId: "acme" });
  const pixelToken = vectors.email[0].pixel.replace(".gif", "");
  await assert.rejects(links.verifyPreferences(pixelToken), { name: "InvalidLink" });
});
