package cli

import (
	"context"
	"fmt"

	"github.com/hedgeroute/hedgeroute/internal/handlers"
	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store"
)

type adminCommand struct {
	Email     string        `arg:"" help:"The administrator's email address. Nothing is sent to it."`
	PublicURL string        `name:"public-url" env:"HEDGEROUTE_PUBLIC_URL" placeholder:"URL" help:"Where people reach the server, for the link."`
	Database  databaseFlags `embed:""`
}

func (adminCommand) Help() string {
	return `It prints a one-time link for choosing a password, so it also lets in an administrator who has lost theirs.
Once there is an account, the server asks for a login on every address. Example:

	hedgeroute admin you@example.com --public-url https://plans.example.com`
}

func (cmd adminCommand) Run(ctx context.Context, c console) error {
	public, err := handlers.ParsePublicURL(cmd.PublicURL)
	if err != nil {
		return err
	}
	return cmd.Database.visit(ctx, c, func(url string) error {
		db, err := store.Open(ctx, url)
		if err != nil {
			return err
		}
		defer db.Close()
		user, err := db.MakeAdministrator(ctx, cmd.Email)
		if err != nil {
			return err
		}
		key, err := db.CreateLink(ctx, user.ID)
		if err != nil {
			return err
		}
		c.say("%s is an administrator. If the server is running without logins, restart it.", user.Email)
		c.say("Then open this link, within seven days, to choose a password:")
		_, err = fmt.Fprintln(c.out, public.Link("http://"+server.DefaultListen, key))
		return err
	})
}
