// Checking the ids, addresses and options that applications pass in.

import { InvalidInput } from "./errors.js";

/** An id or a label as it is written in a link, which is empty for null and undefined. */
export function label(name, value, ErrorClass = InvalidInput) {
  if (value === null || value === undefined) return "";
  // A number past 2^53 has lost digits already, and would be another id.
  if (typeof value === "string" || typeof value === "bigint" || Number.isSafeInteger(value)) {
    return String(value);
  }
  throw new ErrorClass(`${name} must be text, a safe integer or a bigint, not ${typeOf(value)}`);
}

/** The text of an address that was given as a string or as a URL. */
export function urlText(name, value, ErrorClass = InvalidInput) {
  if (value instanceof URL) return value.href;
  if (typeof value === "string") return value;
  throw new ErrorClass(`${name} must be text or a URL, not ${typeOf(value)}`);
}

/** Refuses NaN above all: every comparison with it is false, so nothing would ever expire. */
export function checkDuration(name, value) {
  if (typeof value === "number" && value >= 0) return value;
  throw new InvalidInput(`${name} must be a number, 0 or more`);
}

export function checkObject(name, value) {
  if (typeOf(value) === "object") return value;
  throw new InvalidInput(`${name} must be an object, not ${typeOf(value)}`);
}

/** Counts as the service does. `text.length` counts an emoji twice. */
export function countCharacters(text) {
  return [...text].length;
}

function typeOf(value) {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}
