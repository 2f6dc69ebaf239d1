require "json"
require "mail"

job = JSON.parse($stdin.read)

settings = { address: "127.0.0.1", port: job["port"] }
unless job["authority"].empty?
  settings.update(enable_starttls: true, ca_file: job["authority"], openssl_verify_mode: "peer")
end
unless job["password"].empty?
  settings.update(authentication: :plain, user_name: job["user"], password: job["password"])
end

mail = Mail.new(job.slice("from", "to", "cc", "bcc", "subject"))
mail.charset = "UTF-8"
mail.part(content_type: "multipart/alternative") do |both|
  both.part(content_type: "text/plain; charset=UTF-8", body: job["text"])
  both.part(content_type: "text/html; charset=UTF-8", body: job["html"])
end
mail.add_file(filename: job["filename"], content: job["attachment"].unpack1("m"))
mail.delivery_method(:smtp, settings)
mail.deliver!
