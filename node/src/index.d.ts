/** An id or a label. A number must be a safe integer. */
export type Label = string | number | bigint;
/** `null` and `undefined` are absent. */
export type OptionalLabel = Label | null | undefined;
export type Secret = string | Uint8Array;
/** A whole link, or a request's path with its query. */
export type Link = string | URL;

export interface SignerOptions {
  /** The service's address, such as `https://links.example.com`. */
  baseUrl: string | URL;
  /** Earlier secrets. Their links still verify, but they sign nothing. Unset ones are ignored. */
  previous?: Secret | readonly (Secret | null | undefined)[] | Set<Secret> | null | undefined;
}

/** An absolute http(s) URL without credentials. */
export interface Destination {
  /** The URL exactly as it was signed. */
  url: string;
  /** The URL as it is sent in the `Location` header. */
  location: string;
  host: string;
  path: string;
}

export interface OutboundLabels {
  /** The retailer. */
  rid?: OptionalLabel;
  /** The product. */
  pid?: OptionalLabel;
  /** The placement: where on your pages the link is. */
  pl?: OptionalLabel;
}

/** A label that the link lacks is empty. */
export interface OutboundLink {
  destination: Destination;
  rid: string;
  pid: string;
  pl: string;
}

/** Signs and verifies links from a shop's pages to a retailer. */
export class OutboundLinks {
  /** `secret` is the service's `OUTBOUND_LINK_SECRET`. */
  constructor(secret: Secret, options: SignerOptions);
  sign(url: string | URL, labels?: OutboundLabels): Promise<string>;
  verify(link: Link): Promise<OutboundLink>;
  /**
   * Copies each row, adding `outUrl`: its signed link, or `null` if it can't be signed.
   * The link is made from the row's `url`, `rid` and `pid`, unless the options name other keys.
   */
  addOutUrls<Row extends object>(
    rows: Iterable<Row>,
    options?: { pl?: OptionalLabel; urlKey?: string; ridKey?: string; pidKey?: string },
  ): Promise<(Row & { outUrl: string | null })[]>;
}

export interface SingleUseLink {
  trackingCode: string;
  /** When it was signed, as `Date.now()` gives it. */
  timestamp: number;
  nonce: string;
  signature: string;
  remainingMs: number;
  /** An expired link is still genuine, and the service still redirects it. */
  expired: boolean;
}

/** Signs and verifies single-use links. Only the service knows whether one has been used. */
export class SingleUseLinks {
  /** `secret` is the service's `SIGNING_SECRET_KEY`. `ttlMinutes` is 5 by default. */
  constructor(secret: Secret, options: SignerOptions & { ttlMinutes?: number });
  /** By default the timestamp is now, and the nonce is random. */
  sign(
    trackingCode: Label,
    options?: { timestamp?: number; nonce?: OptionalLabel },
  ): Promise<string>;
  /** Also takes the link's last path segment alone. */
  verify(link: Link): Promise<SingleUseLink>;
}

export interface TenantOptions {
  /** By default, `"default"`. */
  tenantId?: OptionalLabel;
}

export interface EmailOpen {
  messageId: string;
  tenantId: string;
}

export interface EmailClick extends EmailOpen {
  destination: Destination;
  /** The placement: which of the mail's links it is. Empty if the link has none. */
  pl: string;
}

/** Signs and verifies a mail's pixel and links. An id is 1 to 255 printable characters. */
export class EmailLinks {
  /** `secret` is the service's `TRACKING_SECRET`. */
  constructor(secret: Secret, options: SignerOptions);
  readonly baseUrl: string;
  pixelUrl(messageId: Label, options?: TenantOptions): Promise<string>;
  clickUrl(
    messageId: Label,
    url: string | URL,
    options?: TenantOptions & { pl?: OptionalLabel },
  ): Promise<string>;
  /** The page where the message's reader chooses what may be tracked. */
  preferencesUrl(messageId: Label, options?: TenantOptions): Promise<string>;
  verifyOpen(link: Link): Promise<EmailOpen>;
  verifyClick(link: Link): Promise<EmailClick>;
  verifyPreferences(link: Link): Promise<EmailOpen>;
}

export interface AdProof {
  adId: string;
  creativeId: string;
  /** When it was signed, as `Date.now()` gives it. */
  ts: number;
  nonce: string;
  sig: string;
}

/** A query's decoded parameters, under the names that they have in the URL, such as `ad_id`. */
export type QueryParameters = { get(name: string): unknown } | Readonly<Record<string, unknown>>;

/** Signs and verifies the proof that an ad click passed through the service. */
export class AdProofs {
  /** `secret` is the service's `SIG_SECRET`, or the advertiser's own. */
  constructor(secret: Secret);
  /** By default `ts` is now, and the nonce is random. */
  sign(
    adId: Label,
    creativeId: Label,
    options?: { ts?: number; nonce?: OptionalLabel },
  ): Promise<AdProof>;
  /** Throws `ExpiredLink` for a proof older than `ttlSeconds`, which is 300 by default. */
  verify(landing: Link | QueryParameters, options?: { ttlSeconds?: number }): Promise<AdProof>;
}

interface MessageFields extends TenantOptions {
  campaign?: OptionalLabel;
  /** An address or your own id for the reader, or a list of them. */
  recipient?: OptionalLabel | readonly Label[] | Set<Label>;
}

export interface SentMessage extends MessageFields {
  messageId: Label;
  /** By default, now. */
  sentAt?: Date | string | null | undefined;
  /** What was put in the mail. */
  tracking?: "both" | "opens" | "clicks" | "none" | null | undefined;
}

export interface NewMessage extends MessageFields {
  /** By default, the service makes one up. */
  messageId?: OptionalLabel;
  html?: string;
  text?: string;
  /** URLs to leave as they are. */
  skip?: readonly string[] | Set<string>;
  opens?: boolean;
  clicks?: boolean;
  /** One of the service's `LINK_DOMAINS`. */
  domain?: string;
  format?: "query" | "token";
}

export interface TrackedMessage {
  messageId: string;
  html: string | null;
  text: string | null;
  pixelUrl: string;
  /** Every link that was rewritten, in order: the HTML's, then the text's. */
  links: { url: string; trackedUrl: string }[];
  skipped: { url: string; reason: string }[];
  warnings: string[];
  /** What was put in the mail. */
  tracking: "both" | "opens" | "clicks" | "none";
}

/** Calls the service's messages API. It follows no redirect. */
export class Client {
  /** `key` needs the scope `send`. Each request may take `timeoutSeconds`, 5 by default. */
  constructor(key: string, options: { baseUrl: string | URL; timeoutSeconds?: number });
  /** Registers mail that you signed yourself. It is safe to repeat after a `ServiceError`. */
  register(messages: Iterable<SentMessage> | AsyncIterable<SentMessage>): Promise<void>;
  /** Has the service add tracking to a mail's body, and register the mail. */
  rewrite(message: NewMessage): Promise<TrackedMessage>;
}

/** The root of the package's errors. */
export class ClicksealError extends Error {}
/** A link was malformed or forged, or leads somewhere that is not allowed. */
export class InvalidLink extends ClicksealError {}
/** A link is genuine, but too old. */
export class ExpiredLink extends InvalidLink {}
/** What was given cannot be signed or sent. */
export class InvalidInput extends ClicksealError {}
/** The service refused a message for its size. */
export class MessageTooLarge extends InvalidInput {}
/** The service could not be reached, or refused a request. */
export class ServiceError extends ClicksealError {}
