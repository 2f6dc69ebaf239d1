// Translating a message's fields between JavaScript (`messageId`) and the API (`message_id`).

import { InvalidInput } from "./errors.js";
import { checkObject, label } from "./inputs.js";

const LIST_FIELDS = ["recipient", "skip"];
const BOOLEAN_FIELDS = ["opens", "clicks"];

/** Unknown fields are sent too, so that the service refuses a misspelt one by name. */
export function toApiFields(message) {
  const fields = Object.entries(checkObject("a message", message))
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => [toSnakeCase(name), toApiValue(name, value)]);
  return Object.fromEntries(fields);
}

/** Renames an object's own keys. Any other value is returned as it is. */
export function toCamelCaseKeys(value) {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, each]) => [toCamelCase(name), each]));
}

function toApiValue(name, value) {
  if (value instanceof Date) {
    if (Number.isNaN(value.getTime())) throw new InvalidInput(`${name} is an invalid Date`);
    return value.toISOString();
  }
  if (LIST_FIELDS.includes(name) && (Array.isArray(value) || value instanceof Set)) {
    return Array.from(value, (each) => label(name, each));
  }
  if (BOOLEAN_FIELDS.includes(name) && typeof value === "boolean") return value;
  return label(name, value);
}

function toSnakeCase(name) {
  return name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

function toCamelCase(name) {
  return name.replace(/_([a-z])/g, (_, letter) => letter.toUpperCase());
}
