// Hedgeroute plans delivery routes that hold up on real days, and shows what that costs.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/hedgeroute/hedgeroute/internal/cli"
)

func main() {
	ctx, restore := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// The first signal winds the command down; a second one ends it at once.
	context.AfterFunc(ctx, restore)
	os.Exit(cli.Run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}
