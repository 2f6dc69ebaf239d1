// A message's id and its tenant's, as an email link holds them. The pair is called its subject.
// Base64 has no dot, so no text can pass from one id to the other.

import { fromBase64Url, fromUtf8, toBase64Url, toUtf8 } from "./encodings.js";
import { InvalidInput, InvalidLink } from "./errors.js";
import { checkObject, countCharacters, label } from "./inputs.js";

const DEFAULT_TENANT = "default";
const MAX_ID_LENGTH = 255;
// Control, invisible and unassigned characters, and all white space but the plain space.
const UNPRINTABLE = /(?! )[\p{Other}\p{Separator}]/u;

export function encodeSubject(messageId, options) {
  const ids = [checkId("messageId", messageId), checkId("tenantId", tenantIn(options))];
  return ids.map((id) => toBase64Url(toUtf8(id))).join(".");
}

export function decodeSubject(subject) {
  const ids = subject.split(".").map(decodeId);
  if (ids.length !== 2 || ids.includes(null)) {
    throw new InvalidLink("the token does not hold a message id and a tenant");
  }
  return { messageId: ids[0], tenantId: ids[1] };
}

/** A tenant that was passed in the wrong way must not silently become the default one. */
function tenantIn(options) {
  const { tenantId, tenant_id: misspelt } = checkObject("the options", options);
  if (misspelt !== undefined && tenantId === undefined) {
    throw new InvalidInput("the option is called tenantId, not tenant_id");
  }
  return tenantId ?? DEFAULT_TENANT;
}

function checkId(name, value) {
  const id = label(name, value);
  if (id && countCharacters(id) <= MAX_ID_LENGTH && !UNPRINTABLE.test(id)) return id;
  throw new InvalidInput(`${name} must be 1 to ${MAX_ID_LENGTH} printable characters`);
}

function decodeId(encoded) {
  try {
    return fromUtf8(fromBase64Url(encoded));
  } catch {
    return null;
  }
}
