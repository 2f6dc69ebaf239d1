// Uses Client on the service at BASE_URL, and prints what came of it as JSON.

import { Client } from "../../node/src/index.js";

const { BASE_URL: baseUrl, CLICKSEAL_KEY: key } = process.env;
const client = new Client(key, { baseUrl, timeoutSeconds: 60 });

const sale = { campaign: "sale", sentAt: new Date(), tracking: "both" };
const message = (_, id) => ({ ...sale, messageId: id, recipient: [`reader${id}@example.com`] });
await client.register(Array.from({ length: 1001 }, message));

const tracked = await client.rewrite({
  messageId: 5000,
  tenantId: "acme",
  campaign: "receipt",
  text: "See https://shop.example/a and https://shop.example/b",
  skip: ["https://shop.example/b"],
  opens: false,
});

const refusals = [
  await new Client("wrong", { baseUrl }).register([{ messageId: 1 }]).catch(String),
  await client.register([{ messageId: 1, campain: "sale" }]).catch(String),
];
console.log(JSON.stringify({ tracked, refusals }));
