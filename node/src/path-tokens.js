// Finding the token in a link's path. Mail clients often take the punctuation after a link for
// part of it, as in "(see https://links.example.com/c/token).", so that punctuation is ignored.

import { decodeLeniently, splitLink } from "./query.js";

export function lastSegment(link) {
  return segmentsOf(link).at(-1);
}

/** The match of `pattern`, which starts with `^`, or null unless only punctuation follows it. */
export function matchToken(link, pattern) {
  const segment = segmentsOf(link).findLast((each) => !isPunctuation(each)) ?? "";
  const match = pattern.exec(segment);
  return match && isPunctuation(segment.slice(match[0].length)) ? match : null;
}

/** Cuts the text to `length` if the rest is punctuation. */
export function withoutPunctuationAfter(length, text) {
  return isPunctuation(text.slice(length)) ? text.slice(0, length) : text;
}

function segmentsOf(link) {
  return splitLink(link).path.split("/");
}

/** Anything counts that has no ASCII letter or digit, once it is decoded. */
function isPunctuation(text) {
  return !/[A-Za-z0-9]/.test(decodeLeniently(text));
}
