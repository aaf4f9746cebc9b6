package handlers

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestFirstAdministratorFindsEarlierData(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	s := team.visitor()
	_, err := team.db.CreateInstance(storetest.Context(t), storetest.Instance(t, "From before"), nil)
	s.must(err)
	key, err := team.db.CreateSetupLink(t.Context())
	s.must(err)
	spare, err := team.db.CreateSetupLink(t.Context())
	s.must(err)

	s.expect(s.get("/login"), http.StatusOK, "no administrator yet")
	s.expect(s.get("/join?key="+key), http.StatusOK, "Set up Hedgeroute")
	s.expect(s.post("/join", encoded("key", key, "email", "first@example.com", "password", "short")), 422, "12 to 256")
	s.expect(s.post("/join", encoded("key", key, "email", "first", "password", goodPassword)), 422, "not an email address")
	joined := s.post("/join", encoded("key", key, "email", "First@Example.com ", "password", goodPassword))
	for _, part := range []string{"__Host-hedgeroute=", "HttpOnly", "Secure", "SameSite=Lax"} {
		if !strings.Contains(joined.Header().Get("Set-Cookie"), part) {
			t.Errorf("the cookie lacks %s", part)
		}
	}
	s.expect(s.get("/"), http.StatusOK, "From before", "first@example.com")
	for _, key := range []string{key, spare, ""} {
		s.expect(team.visitor().post("/join", encoded("key", key, "email", "late@example.com", "password", goodPassword)), http.StatusGone)
	}
}

func TestSessionsEnd(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	first, second, third := team.founder("first@example.com"), team.visitor(), team.visitor()
	if to := second.next(second.get("/runs/a?plan=1")); to != "/login?next=%2Fruns%2Fa%3Fplan%3D1" {
		t.Errorf("a stranger is sent to %s", to)
	}
	for next, want := range map[string]string{
		"/runs/a?plan=1": "/runs/a?plan=1", "//other.example": "/", `/\other.example`: "/", "/\t/other.example": "/", "https://other.example": "/",
	} {
		if to := second.next(second.post("/login", encoded("email", "FIRST@example.com", "password", goodPassword, "next", next))); to != want {
			t.Errorf("next=%q leads to %s", next, to)
		}
	}
	third.next(third.logIn("first@example.com", goodPassword))
	third.next(third.post("/logout", ""))
	if third.loggedIn() || !second.loggedIn() {
		t.Error("logging out did not end just that session")
	}

	first.expect(first.post("/settings/account", encoded("current", "wrong", "password", "a newer password")), 422, "not your password")
	first.expect(first.post("/settings/account", encoded("current", goodPassword, "password", "a newer password")), 200, "is changed")
	if !first.loggedIn() || second.loggedIn() || second.logIn("first@example.com", goodPassword).Code != 422 {
		t.Error("a new password did not end just the other sessions")
	}
	_, err := team.db.DB().Exec(t.Context(), `UPDATE sessions SET expires_at = now()`)
	first.must(err)
	if first.loggedIn() {
		t.Error("an expired session goes on")
	}
}

func TestLoginsAreThrottled(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	team.founder("first@example.com")
	for _, email := range []string{"first@example.com", "nobody@example.com"} {
		for i := range 6 {
			// The client writes the first entry, and the proxy the last.
			s := team.visitor("X-Forwarded-For", fmt.Sprintf("192.0.2.%d, 198.51.100.1", i))
			if i < 5 {
				s.expect(s.logIn(email, "wrong"), 422, "do not match")
			} else {
				s.expect(s.logIn(email, goodPassword), http.StatusTooManyRequests, "15 minutes")
			}
		}
	}
	elsewhere := team.visitor("X-Forwarded-For", "198.51.100.2")
	elsewhere.next(elsewhere.logIn("first@example.com", goodPassword))
	_, err := team.db.DB().Exec(t.Context(), `UPDATE login_attempts SET reset_at = now()`)
	elsewhere.must(err)
	later := team.visitor("X-Forwarded-For", "198.51.100.1")
	later.next(later.logIn("first@example.com", goodPassword))
}

func TestTokensAndMembership(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	founder := team.founder("first@example.com")
	member := team.invite(founder, "second@example.com")
	works := func(token string) bool {
		return team.visitor("Authorization", "Bearer "+token).get("/api/v1/runs").Code == http.StatusOK
	}
	kept, revoked := member.newToken("Kept"), member.newToken("Revoked")
	revoke := member.found(member.get("/settings/tokens"), `action="([^"]+/revoke)"`)
	founder.expect(founder.post(revoke, ""), http.StatusNotFound)
	member.next(member.post(revoke, ""))
	if !works(kept) || works(revoked) || works("hr_guess") {
		t.Error("not just the kept token works")
	}
	if team.visitor("Authorization", "Bearer "+kept).get("/settings/tokens").Code != http.StatusSeeOther {
		t.Error("a token opens the settings")
	}

	const second = "/settings/members/2"
	for _, address := range []string{"/settings/members", "/settings/members/1/link", second + "/role", "/settings/workspaces"} {
		member.expect(member.post(address, "administrator=true"), http.StatusForbidden)
	}
	member.expect(member.get("/metrics"), http.StatusForbidden)
	founder.expect(founder.post("/settings/members/1/remove", ""), http.StatusConflict)
	founder.next(founder.post(second+"/role", "administrator=true"))
	member.expect(member.get("/metrics"), http.StatusOK, `hedgeroute_runs{state="queued"} 0`, `route="/api/v1/runs",status="200"`)

	key := founder.linkKey(second+"/link", "")
	again := team.visitor()
	again.next(again.post("/join", encoded("key", key, "password", "a newer password")))
	if member.loggedIn() || works(kept) {
		t.Error("a password link left the old session or token")
	}
	last := again.newToken("Last")
	stored := fmt.Sprint(storetest.Dump(t, team.db))
	for _, secret := range []string{goodPassword, "a newer password", key, kept, last} {
		if strings.Contains(stored, secret) || strings.Contains(stored, fmt.Sprintf("%x", secret)) {
			t.Errorf("%s is stored", secret)
		}
		if again.get("/join?key=" + key); strings.Contains(team.log.String(), secret) {
			t.Errorf("%s is logged", secret)
		}
	}
	founder.next(founder.post(second+"/remove", ""))
	if again.loggedIn() || works(last) || again.logIn("second@example.com", "a newer password").Code != 422 {
		t.Error("a removed member still gets in")
	}
}

func TestWorkspaces(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	s := team.founder("first@example.com")
	_, err := team.db.CreateInstance(storetest.Context(t), storetest.Instance(t, "Monday"), nil)
	s.must(err)
	s.expect(s.post("/settings/workspaces", "name=Main"), 422, "already")
	s.expect(s.post("/settings/workspaces", "name=+"), 422, "1 to 60")
	s.next(s.post("/settings/workspaces", "name=North"))
	s.next(s.post("/settings/workspaces/rename", encoded("name", "<b>South")))
	if home := s.get("/").Body.String(); strings.Contains(home, "Monday") || !strings.Contains(home, "&lt;b&gt;South") {
		t.Errorf("the new workspace's home is %s", home)
	}
	s.next(s.post("/settings/workspaces/1/open", ""))
	s.expect(s.get("/"), http.StatusOK, "Monday")
}

func TestLogTiesARequestToItsRun(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	s := team.founder("first@example.com")
	answer := s.post("/example", "")
	want := "request=" + answer.Header().Get("X-Request-Id") + " method=POST path=/example status=303"
	if log := team.log.String(); !strings.Contains(log, want) || !strings.Contains(log, "user=1 run="+strings.TrimPrefix(s.next(answer), "/runs/")) {
		t.Errorf("the log is %s", log)
	}
}
