package handlers

import (
	"maps"
	"net/http"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

func TestFullDiskIsNamedAndLeavesNoHalf(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	// The document is written by then, and the instance is not.
	_, err := s.db.DB().Exec(t.Context(), `
		CREATE FUNCTION full_disk() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
		CREATE TRIGGER full_disk BEFORE INSERT ON instances FOR EACH ROW EXECUTE FUNCTION full_disk()`)
	s.must(err)
	before := storetest.Dump(t, s.db)
	s.expect(s.post("/example", ""), http.StatusInsufficientStorage, "disk is full")
	if after := storetest.Dump(t, s.db); !maps.Equal(before, after) {
		t.Errorf("left %v", after)
	}
}
