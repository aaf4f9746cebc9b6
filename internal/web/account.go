package web

import (
	"context"
	"fmt"
	"net/url"
	"strings"

	"github.com/a-h/templ"

	"github.com/hedgeroute/hedgeroute/internal/solver/document"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/web/words"
)

// The addresses of the settings.
const (
	MembersURL    = "/settings/members"
	TokensURL     = "/settings/tokens"
	workspacesURL = "/settings/workspaces"
	accountURL    = "/settings/account"
)

var settingsTabs = []Settings{
	{URL: MembersURL, title: "Members"},
	{URL: workspacesURL, title: "Workspaces"},
	{URL: TokensURL, title: "API tokens"},
	{URL: accountURL, title: "Account"},
}

type viewerKey struct{}

// WithViewer tells the pages of a server with accounts who looks at them; the zero Identity is a stranger.
func WithViewer(ctx context.Context, who store.Identity) context.Context {
	return context.WithValue(ctx, viewerKey{}, who)
}

// Viewer is who is logged in, or the zero Identity.
func Viewer(ctx context.Context) store.Identity {
	who, _ := ctx.Value(viewerKey{}).(store.Identity)
	return who
}

func isStranger(ctx context.Context) bool { return ctx.Value(viewerKey{}) == store.Identity{} }

func initial(name string) string { return strings.ToUpper(fmt.Sprintf("%.1s", name)) }

// LoginPage asks for an address and a password.
type LoginPage struct {
	Email, Refusal string
	// Next is the path to go on to.
	Next string
	// Unclaimed is true until the server has its first administrator.
	Unclaimed bool
}

// JoinPage lets the holder of a link choose a password.
type JoinPage struct {
	Key string
	// User is zero for the link that makes the first administrator.
	User store.User
	Outcome
}

func (p JoinPage) words() (heading, advice string) {
	switch {
	case p.User.ID == 0:
		return "Set up Hedgeroute", "You will be the first administrator. Anything planned here so far is in your workspace."
	case p.User.Generation == 0:
		return "Welcome to Hedgeroute", "Choose a password to join your team."
	}
	return "Choose a new password", "This logs you out everywhere else, and revokes your API tokens."
}

// An Outcome is what came of a form about accounts: its faults, or something to tell.
type Outcome struct {
	// Form is the address that the faulty form was posted to.
	Form   string
	Typed  url.Values
	Faults document.Faults

	Heading, Advice string
	// Secret is shown this once.
	Secret string
}

// Silent reports whether there is nothing to show.
func (o Outcome) Silent() bool { return o.Heading == "" && len(o.Faults) == 0 }

// of tells apart the forms of a page that has several.
func (o Outcome) of(form string) Outcome {
	if o.Form != form {
		return Outcome{}
	}
	return o
}

func (o Outcome) fault(field string) string {
	for _, fault := range o.Faults {
		if fault.Field == field {
			return words.Capital(fault.Message) + "."
		}
	}
	return ""
}

// Settings is one page of the settings.
type Settings struct {
	URL   string
	title string
	body  templ.Component
}

func settingsAt(address string, body templ.Component) Settings {
	page := Settings{URL: address, body: body}
	for _, tab := range settingsTabs {
		if tab.URL == address {
			page.title = tab.title
		}
	}
	return page
}

// MemberSettings lists the workspace's members.
func MemberSettings(members []store.User, outcome Outcome) Settings {
	return settingsAt(MembersURL, memberCards(members, outcome))
}

// WorkspaceSettings lists the workspaces that the viewer may open.
func WorkspaceSettings(workspaces []store.ListedWorkspace, outcome Outcome) Settings {
	return settingsAt(workspacesURL, workspaceCards(workspaces, outcome))
}

// TokenSettings lists the viewer's tokens for the server at origin.
func TokenSettings(tokens []store.Token, origin string, outcome Outcome) Settings {
	return settingsAt(TokensURL, tokenCards(tokens, origin, outcome))
}

// AccountSettings lets the viewer change their password.
func AccountSettings(outcome Outcome) Settings { return settingsAt(accountURL, accountCards(outcome)) }

func standing(member store.User) string {
	role := "Member"
	if member.Administrator {
		role = "Administrator"
	}
	if member.Generation == 0 {
		return role + " · has not chosen a password yet"
	}
	return role
}

func tokenUse(token store.Token) string {
	if token.Used == nil {
		return "Made " + ago(token.Created) + " · never used"
	}
	return "Made " + ago(token.Created) + " · last used " + ago(*token.Used)
}

func actionURL(page string, id any, action string) string {
	return fmt.Sprintf("%s/%v/%s", page, id, action)
}
