// A user's whole life, with go-auth0. It prints a ticket's page, and goes on at the next line of input.
package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"net/url"
	"os"
	"time"

	"github.com/auth0/go-auth0/v3/authentication"
	"github.com/auth0/go-auth0/v3/authentication/ciba"
	"github.com/auth0/go-auth0/v3/authentication/oauth"
	"github.com/auth0/go-auth0/v3/management"
	"github.com/auth0/go-auth0/v3/management/client"
	"github.com/auth0/go-auth0/v3/management/option"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func main() {
	ctx := context.Background()
	domain, id, secret := os.Getenv("AUTH0_DOMAIN"), os.Getenv("AUTH0_CLIENT_ID"), os.Getenv("AUTH0_CLIENT_SECRET")
	manage := must(client.New(domain, option.WithClientCredentials(ctx, id, secret)))
	auth := must(authentication.New(ctx, domain, authentication.WithClientID(id), authentication.WithClientSecret(secret)))

	email := "new@example.com"
	must(manage.Users.Create(ctx, &management.CreateUserRequestContent{
		Connection: "Username-Password-Authentication", Email: &email, Password: management.String("p"),
	}))
	user := must(manage.Users.ListUsersByEmail(ctx, &management.ListUsersByEmailRequestParameters{Email: email}))[0].GetUserID()
	request := ciba.Request{
		Scope:          "openid",
		BindingMessage: "Hello",
		LoginHint:      map[string]string{"format": "iss_sub", "iss": "https://" + domain + "/", "sub": user},
	}
	_, refusal := auth.CIBA.Initiate(ctx, request)
	ticket := must(manage.Guardian.Enrollments.CreateTicket(ctx, &management.CreateGuardianEnrollmentTicketRequestContent{UserID: user}))
	fmt.Println(ticket.GetTicketURL())
	bufio.NewScanner(os.Stdin).Scan()

	device := must(manage.Users.Enrollments.Get(ctx, user))[0].GetID()
	tokens := wait(ctx, auth, must(auth.CIBA.Initiate(ctx, request)), id, secret)
	must(0, manage.Users.Delete(ctx, user))
	result := map[string]string{"user_id": user, "refusal": refusal.Error(), "device": device, "id_token": tokens.IDToken}
	fmt.Println(string(must(json.Marshal(result))))
}

func wait(ctx context.Context, auth *authentication.Authentication, asked *ciba.Response, id, secret string) *oauth.TokenSet {
	for {
		time.Sleep(time.Duration(asked.Interval) * time.Second)
		form := url.Values{"auth_req_id": {asked.AuthReqID}, "client_id": {id}, "client_secret": {secret}}
		tokens, err := auth.OAuth.LoginWithGrant(ctx, "urn:openid:params:grant-type:ciba", form, oauth.IDTokenValidationOptions{})
		var refusal *authentication.Error
		if !errors.As(err, &refusal) || refusal.Err != "authorization_pending" {
			return must(tokens, err)
		}
	}
}
