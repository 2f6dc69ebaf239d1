<?php
require '/usr/share/php/libphp-phpmailer/autoload.php';

$job = json_decode(stream_get_contents(STDIN));

$mail = new PHPMailer\PHPMailer\PHPMailer(true);
$mail->isSMTP();
$mail->SMTPDebug = 2;
$mail->Host = '127.0.0.1';
$mail->Port = $job->port;
if ($job->authority) {
    $mail->SMTPSecure = 'tls';
    $mail->SMTPOptions = ['ssl' => ['cafile' => $job->authority]];
}
if ($job->password) {
    $mail->SMTPAuth = true;
    $mail->Username = $job->user;
    $mail->Password = $job->password;
}

$mail->CharSet = 'UTF-8';
$mail->setFrom($job->from);
$mail->addAddress($job->to);
$mail->addCC($job->cc);
$mail->addBCC($job->bcc);
$mail->Subject = $job->subject;
$mail->isHTML();
$mail->Body = $job->html;
$mail->AltBody = $job->text;
$mail->addStringAttachment(base64_decode($job->attachment), $job->filename);
$mail->send();
