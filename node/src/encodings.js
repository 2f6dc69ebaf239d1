// Text to bytes and back: UTF-8, hex and base64url.

const LONE_SURROGATE = /(\p{Surrogate})/u;

const encoder = new TextEncoder();
// With `ignoreBOM`, a leading U+FEFF is kept. It is part of what was signed.
const strictDecoder = new TextDecoder("utf-8", { ignoreBOM: true, fatal: true });
const lenientDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** False if the text has a lone surrogate, such as the half of an emoji that `slice` can leave. */
export function isValidUnicode(text) {
  return !LONE_SURROGATE.test(text);
}

/**
 * Encodes any text. A lone surrogate gets three bytes of its own, as it does in the service.
 * TextEncoder alone would write U+FFFD for it, and two texts would share one signature.
 */
export function toUtf8(text) {
  if (isValidUnicode(text)) return encoder.encode(text);
  const bytes = text
    .split(LONE_SURROGATE)
    .flatMap((part) => (isValidUnicode(part) ? [...encoder.encode(part)] : surrogateBytes(part)));
  return Uint8Array.from(bytes);
}

/** Throws a TypeError for invalid UTF-8. */
export function fromUtf8(bytes) {
  return strictDecoder.decode(bytes);
}

/** Invalid UTF-8 becomes U+FFFD. */
export function fromUtf8Leniently(bytes) {
  return lenientDecoder.decode(bytes);
}

export function toHex(bytes) {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function toBase64Url(bytes) {
  return btoa(toByteString(bytes)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromBase64Url(text) {
  return fromByteString(atob(text.replaceAll("-", "+").replaceAll("_", "/")));
}

/** A string with one character for each byte, as `btoa` takes. */
export function toByteString(bytes) {
  return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
}

export function fromByteString(text) {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

function surrogateBytes(surrogate) {
  const code = surrogate.charCodeAt(0);
  return [0xe0 | (code >> 12), 0x80 | ((code >> 6) & 0x3f), 0x80 | (code & 0x3f)];
}
