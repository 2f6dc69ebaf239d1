const fs = require("node:fs");
const nodemailer = require("nodemailer");

const job = JSON.parse(fs.readFileSync(0, "utf8"));

const options = { host: "127.0.0.1", port: job.port, logger: true, debug: true };
if (job.authority) {
  options.requireTLS = true;
  options.tls = { ca: fs.readFileSync(job.authority) };
}
if (job.password) {
  options.forceAuth = true;
  options.auth = { user: job.user, pass: job.password };
}

const { from, to, cc, bcc, subject, text, html, filename } = job;
const attachments = [{ filename, content: Buffer.from(job.attachment, "base64") }];
nodemailer.createTransport(options).sendMail({ from, to, cc, bcc, subject, text, html, attachments });
