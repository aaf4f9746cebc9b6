package server_test

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"mime"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/hedgeroute/hedgeroute/internal/server"
	"github.com/hedgeroute/hedgeroute/internal/store/storetest"
)

// childDatabase turns the test binary into a server, for a test to kill.
const childDatabase = "HEDGEROUTE_TEST_CHILD_DATABASE"

func TestMain(m *testing.M) {
	if url := os.Getenv(childDatabase); url != "" {
		config := server.Config{Listen: "127.0.0.1:0", DatabaseURL: url, Tiles: "none", Ready: func(url string) { fmt.Println(url) }}
		fmt.Println(server.Serve(context.Background(), config))
		return
	}
	storetest.Main(m)
}

func TestUploadSolveExportAndRestart(t *testing.T) {
	t.Parallel()
	config := server.Config{DataDir: storetest.Folder(t), Tiles: "none"}
	c := serve(t, config)
	instance := c.newInstance()
	document := c.want(c.ask("GET "+instance, ""), http.StatusOK, `"kind":"routing"`)
	path := c.startRun(instance, `{"seconds": 0.5, "days": 500}`)
	done := c.await(path, "done")

	file := c.want(c.ask("GET "+path+"/plans/0/export?format=csv", ""), http.StatusOK, "sequence", "c19")
	_, disposition, err := mime.ParseMediaType(file.header.Get("Content-Disposition"))
	if err != nil || disposition["filename"] != "Köln-north-Monday-plan-0.csv" {
		t.Errorf("downloads as %v (%v)", disposition, err)
	}
	c.want(c.ask("GET "+path+"/plans/0/export?format=doc", ""), 422, "csv")
	for _, plan := range []string{"-1", "999", "first"} {
		c.want(c.ask("GET "+path+"/plans/"+plan+"/export", ""), 404, plan)
	}

	c.stop()
	c = serve(t, config)
	if !bytes.Equal(c.run(path).Pool, done.Pool) || c.ask("GET "+instance, "").body != document.body {
		t.Error("the pool or the instance changed over a restart")
	}
}

func TestRunOutlivesItsServerAndStopsFromAnother(t *testing.T) {
	t.Parallel()
	config := server.Config{DatabaseURL: storetest.URL(t), Tiles: "none"}
	first := serve(t, config)
	path := first.startRun(first.newInstance(), `{"seconds": 600}`)
	first.await(path, "running")
	first.stop()

	serve(t, config).await(path, "running")
	other := serve(t, config)
	other.want(other.ask("POST "+path+"/stop", ""), http.StatusOK, `"state":"stopped"`, `"routes"`)
}

func TestRunOfAKilledServerIsTakenUp(t *testing.T) {
	t.Parallel()
	database := storetest.URL(t)
	child := exec.CommandContext(t.Context(), os.Args[0])
	child.Env = append(os.Environ(), childDatabase+"="+database)
	output, err := child.StdoutPipe()
	check(t, err)
	check(t, child.Start())
	url, err := bufio.NewReader(output).ReadString('\n')
	check(t, err)

	c := client{TB: t, url: strings.TrimSpace(url)}
	path := c.startRun(c.newInstance(), `{"seconds": 3}`)
	c.await(path, "running")
	check(t, child.Process.Kill())
	if child.Wait() == nil {
		t.Fatal("the server ended by itself")
	}

	c = serve(t, server.Config{DatabaseURL: database, Tiles: "none"})
	if !c.run(path).hasPlans() {
		t.Error("the kill lost the best so far")
	}
	c.await(path, "done")
}

// BenchmarkFirstPage is the time from starting to the home page. The target is 3 s.
func BenchmarkFirstPage(b *testing.B) {
	kept := storetest.Folder(b)
	serve(b, server.Config{DataDir: kept, Tiles: "none"}).stop()
	measure := func(b *testing.B, folder func() string) {
		for b.Loop() {
			c := serve(b, server.Config{DataDir: folder(), Tiles: "none"})
			c.want(c.ask("GET /", ""), http.StatusOK)
			b.StopTimer()
			c.stop()
			b.StartTimer()
		}
	}
	b.Run("first start", func(b *testing.B) { measure(b, func() string { return storetest.Folder(b) }) })
	b.Run("later start", func(b *testing.B) { measure(b, func() string { return kept }) })
}
