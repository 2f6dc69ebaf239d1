// Prints what users of the Node package may rely on. A later release may only add lines.

import * as exported from "../../node/src/index.js";

for (const [name, thing] of Object.entries(exported)) {
  console.log(`name ${name}`);
  for (const method of Object.getOwnPropertyNames(thing.prototype ?? {}).sort()) {
    console.log(`method ${name}.${method}`);
  }
  if (thing.prototype instanceof Error) {
    for (let base = thing; base !== Error; ) {
      base = Object.getPrototypeOf(base);
      console.log(`error ${name} is ${base.name}`);
    }
  }
}
