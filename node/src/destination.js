// Where a link may lead, and how that place is written in the Location header.

import { isValidUnicode } from "./encodings.js";
import { InvalidInput } from "./errors.js";
import { urlText } from "./inputs.js";

// Routers refuse request lines over 8,192 bytes.
const MAX_LINK_LENGTH = 8000;

// Printable ASCII without spaces or backslashes.
const SAFE_IN_A_HEADER = /^https?:\/\/[!-[\]-~]*$/;
// The path in such a URL, unless the part before it is empty or huge.
const PATH_AS_WRITTEN = /^https?:\/\/[^/?#]{1,300}(\/[^?#]*)?(?:[?#]|$)/;

/** Accepts an absolute http(s) URL without credentials, and returns its parts. */
export function checkDestination(destination, ErrorClass = InvalidInput) {
  const url = urlText("the destination", destination, ErrorClass);
  const parsed = parse(url);
  if (!parsed) throw new ErrorClass("the destination must be an absolute http(s) URL");
  if (!isHttp(parsed)) throw new ErrorClass("the destination must start with http:// or https://");
  if (hasCredentials(parsed)) {
    throw new ErrorClass("the destination must not hold a user name or password");
  }
  const host = parsed.hostname;
  if (!SAFE_IN_A_HEADER.test(url)) {
    return { url, location: parsed.href, host, path: parsed.pathname };
  }
  const written = PATH_AS_WRITTEN.exec(url);
  return { url, location: url, host, path: written ? (written[1] ?? "/") : parsed.pathname };
}

/** The service's address, without a trailing slash. */
export function checkBaseUrl(baseUrl) {
  const parsed = parse(urlText("baseUrl", baseUrl));
  if (!parsed || !isHttp(parsed) || hasCredentials(parsed) || /[?#&'"]/.test(parsed.href)) {
    throw new InvalidInput("the base URL must be an address like https://links.example.com");
  }
  return parsed.href.replace(/\/+$/, "");
}

export function checkLength(link) {
  if (link.length <= MAX_LINK_LENGTH) return link;
  throw new InvalidInput(`the link would be longer than ${MAX_LINK_LENGTH} characters`);
}

/** Null if it is no URL. The parser's own error is dropped, because it quotes the address. */
function parse(url) {
  try {
    return isValidUnicode(url) ? new URL(url) : null;
  } catch {
    return null;
  }
}

function isHttp(parsed) {
  return parsed.protocol === "http:" || parsed.protocol === "https:";
}

function hasCredentials(parsed) {
  return parsed.username !== "" || parsed.password !== "";
}
