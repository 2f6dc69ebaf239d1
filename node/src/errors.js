// Everything the package throws. No message quotes a link or a secret.
// The names are written out, because a minifier renames classes.

export class ClicksealError extends Error {
  name = "ClicksealError";
}

export class InvalidLink extends ClicksealError {
  name = "InvalidLink";
}

export class ExpiredLink extends InvalidLink {
  name = "ExpiredLink";
}

export class InvalidInput extends ClicksealError {
  name = "InvalidInput";
}

export class MessageTooLarge extends InvalidInput {
  name = "MessageTooLarge";
}

export class ServiceError extends ClicksealError {
  name = "ServiceError";
}
