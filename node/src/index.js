// The whole public interface. index.d.ts gives its types, and says what each method does.

export { AdProofs } from "./ad-proofs.js";
export { Client } from "./client.js";
export { EmailLinks } from "./email-links.js";
export * from "./errors.js";
export { OutboundLinks } from "./outbound-links.js";
export { SingleUseLinks } from "./single-use-links.js";
