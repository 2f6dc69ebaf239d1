package main

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"net/smtp"
	"os"
)

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func main() {
	var job struct {
		Port                                                  int
		Authority, User, Password, From, To, Cc, Bcc, Message string
	}
	check(json.NewDecoder(os.Stdin).Decode(&job))

	client, err := smtp.Dial(fmt.Sprintf("127.0.0.1:%d", job.Port))
	check(err)
	if job.Authority != "" { // Go finds it in SSL_CERT_FILE.
		check(client.StartTLS(&tls.Config{ServerName: "127.0.0.1"}))
	}
	if job.Password != "" {
		check(client.Auth(smtp.PlainAuth("", job.User, job.Password, "127.0.0.1")))
	}

	check(client.Mail(job.From))
	for _, recipient := range []string{job.To, job.Cc, job.Bcc} {
		check(client.Rcpt(recipient))
	}
	data, err := client.Data()
	check(err)
	_, err = data.Write([]byte(job.Message))
	check(err)
	check(data.Close())
	check(client.Quit())
}
