<?php
require '/usr/share/php/Symfony/Component/Mailer/autoload.php';

use Symfony\Component\Mailer\Transport\Smtp\EsmtpTransport;
use Symfony\Component\Mime\Email;

$job = json_decode(stream_get_contents(STDIN));

$transport = new EsmtpTransport('127.0.0.1', $job->port, false);
if ($job->authority) {
    $transport->getStream()->setStreamOptions(['ssl' => ['cafile' => $job->authority]]);
}
if ($job->password) {
    $transport->setUsername($job->user);
    $transport->setPassword($job->password);
}

$sent = $transport->send(
    (new Email())
        ->from($job->from)
        ->to($job->to)
        ->cc($job->cc)
        ->bcc($job->bcc)
        ->subject($job->subject)
        ->text($job->text)
        ->html($job->html)
        ->attach(base64_decode($job->attachment), $job->filename)
);

// Symfony uses STARTTLS where it is offered, and can't be told to insist.
if ($job->authority && !str_contains($sent->getDebug(), '> STARTTLS')) {
    throw new RuntimeException("Sent without TLS:\n" . $sent->getDebug());
}
