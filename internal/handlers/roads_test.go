package handlers

import (
	"net/http"
	"strings"
	"testing"
)

func TestOnlyAnAdministratorChangesTheRoads(t *testing.T) {
	t.Parallel()
	team := newTeam(t)
	member := team.invite(team.founder("first@example.com"), "second@example.com")
	member.expect(member.get("/roads"), http.StatusOK)
	for _, route := range []string{"POST /roads", "POST /roads/remove", "POST /api/v1/roads", "DELETE /api/v1/roads"} {
		method, address, _ := strings.Cut(route, " ")
		member.expect(member.send(method, address, "", nil), http.StatusForbidden, "administrator")
	}
}
