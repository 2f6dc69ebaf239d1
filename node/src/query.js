// Writing and reading a link's query.

import {
  fromByteString,
  fromUtf8Leniently,
  isValidUnicode,
  toByteString,
  toUtf8,
} from "./encodings.js";
import { InvalidInput, InvalidLink } from "./errors.js";
import { urlText } from "./inputs.js";

// HTML's escape, once or more, in a link that was copied from a page's source.
const ESCAPED_AMPERSAND = /&(?:amp(?:;|%3[Bb]))+/g;
const PERCENT_ESCAPE = /%([0-9A-Fa-f]{2})/g;

/** A query of the values that are not empty. */
export function buildQuery(values) {
  if (!Object.values(values).every(isValidUnicode)) {
    throw new InvalidInput("a value is not valid Unicode");
  }
  return new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();
}

/** The path and the query of a link, or of a request's path with its query. */
export function splitLink(link) {
  const [withoutFragment] = splitOnce(urlText("a link", link, InvalidLink), "#");
  const [path, query] = splitOnce(withoutFragment, "?");
  return { path, query };
}

/** The first value of each named parameter, still encoded. One that is missing is empty. */
export function rawValues(link, names) {
  const query = splitLink(link).query.replace(ESCAPED_AMPERSAND, "&");
  const pairs = query.split("&").map((pair) => splitOnce(pair, "="));
  return names.map((wanted) => pairs.find(([name]) => name === wanted)?.[1] ?? "");
}

/** Decodes once, refusing a malformed escape or invalid UTF-8. */
export function decodeStrictly(value) {
  if (!isValidUnicode(value)) throw new InvalidLink("a parameter is not valid Unicode");
  try {
    return decodeURIComponent(value.replaceAll("+", " "));
  } catch {
    throw new InvalidLink("a parameter holds a malformed escape or invalid UTF-8");
  }
}

/** Decodes as a browser does: a stray `%` stays, and invalid UTF-8 becomes U+FFFD. */
export function decodeLeniently(value) {
  const escaped = toByteString(toUtf8(value.replaceAll("+", " ")));
  const bytes = escaped.replace(PERCENT_ESCAPE, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
  return fromUtf8Leniently(fromByteString(bytes));
}

function splitOnce(text, separator) {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}
