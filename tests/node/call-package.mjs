// Makes the calls that are listed on standard input, as JSON, and prints what came of each.

import { json } from "node:stream/consumers";
import * as clickseal from "../../node/src/index.js";

async function outcomeOf({ signer, secret, settings, method, args, options }) {
  try {
    return { value: await new clickseal[signer](secret, settings)[method](...args, options) };
  } catch (error) {
    if (error instanceof clickseal.ClicksealError) return { error: error.name };
    throw error;
  }
}

const { calls, now } = await json(process.stdin);
if (now) Date.now = () => now;
console.log(JSON.stringify(await Promise.all(calls.map(outcomeOf))));
