package released

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/hedgeroute/hedgeroute/internal/handlers"
	"github.com/hedgeroute/hedgeroute/internal/jobs"
	"github.com/hedgeroute/hedgeroute/internal/store"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// expected is what a release's server knew when it was backed up. The logins were made for this test alone.
type expected struct {
	Emails          []string
	Password, Token string
	// Runs has the API's answers without their pools, by the name of their documents. Lists has more answers, by their path.
	Runs  map[string]object
	Lists object
}

func TestStoredDatabasesOpenWhole(t *testing.T) {
	folders := must(filepath.Glob("testdata/*"))
	if len(folders) == 0 {
		t.Fatal("no database is stored")
	}
	for _, folder := range folders {
		t.Run(folder, func(t *testing.T) {
			var want expected
			if err := json.Unmarshal(must(os.ReadFile(folder+"/expected.json")), &want); err != nil {
				t.Fatal(err)
			}
			server := restored(t, must(os.ReadFile(folder+"/backup.zip")))
			api := client{t, server, http.Header{"Authorization": {"Bearer " + want.Token}}}
			for path, list := range want.Lists {
				api.expect(path, list)
			}
			var member client
			for _, email := range want.Emails {
				member = logIn(t, server, email, want.Password)
			}
			for name, run := range want.Runs {
				path, documents := fmt.Sprint("/runs/", run["id"]), folder+"/documents/"+name
				run["pool"] = parse(must(os.ReadFile(documents + ".pool.json")))
				api.expect(path, run)
				api.expect(path+"/instance", parse(must(os.ReadFile(documents+".json"))))
				api.get("/api/v1" + path + "/plans/0/export?format=xlsx")
				member.get(path)
				member.get(fmt.Sprint("/instances/", run["instance_id"]))
			}
		})
	}
}

// restored loads a backup at its own schema, migrates it to today's, and serves it.
func restored(t *testing.T, backup []byte) http.Handler {
	t.Helper()
	address, archive := storetest.URL(t), must(store.ReadBackup(bytes.NewReader(backup), int64(len(backup))))
	if err := archive.Restore(t.Context(), address); err != nil {
		t.Fatal(err)
	}
	db := must(store.Open(t.Context(), address))
	t.Cleanup(db.Close)
	for _, table := range archive.Tables {
		var rows int64
		err := db.DB().QueryRow(t.Context(), "SELECT count(*) FROM "+pgx.Identifier{table.Name}.Sanitize()).Scan(&rows)
		// Restoring logs everyone out.
		if err != nil || rows != table.Rows && table.Name != "sessions" {
			t.Errorf("%s has %d of its %d rows: %v", table.Name, rows, table.Rows, err)
		}
	}
	log := slog.New(slog.DiscardHandler)
	return handlers.New(handlers.Config{Store: db, Queue: must(jobs.New(db, log)), Accounts: true, Log: log})
}

type client struct {
	t      *testing.T
	server http.Handler
	header http.Header
}

func logIn(t *testing.T, server http.Handler, email, password string) client {
	t.Helper()
	form, answer := url.Values{"email": {email}, "password": {password}}, httptest.NewRecorder()
	request := httptest.NewRequest(http.MethodPost, "/login", strings.NewReader(form.Encode()))
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	if server.ServeHTTP(answer, request); answer.Code != http.StatusSeeOther {
		t.Fatalf("%s cannot log in: %d", email, answer.Code)
	}
	cookie, _, _ := strings.Cut(answer.Header().Get("Set-Cookie"), ";")
	return client{t, server, http.Header{"Cookie": {cookie}}}
}

func (c client) get(path string) []byte {
	c.t.Helper()
	request, answer := httptest.NewRequest(http.MethodGet, path, nil), httptest.NewRecorder()
	request.Header = c.header
	if c.server.ServeHTTP(answer, request); answer.Code != http.StatusOK {
		c.t.Fatalf("%s answers %d: %.300s", path, answer.Code, answer.Body)
	}
	return answer.Body.Bytes()
}

func (c client) expect(path string, stored any) {
	c.t.Helper()
	if err := lost(path, stored, parse(c.get("/api/v1"+path))); err != nil {
		c.t.Error(err)
	}
}
