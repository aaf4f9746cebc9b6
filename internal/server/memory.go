package server

import (
	"context"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	quietFor = 3 * time.Second
	// A process is quiet if it allocates less than quietBytes in quietFor.
	quietBytes = 1 << 20
	worthBytes = 16 << 20
)

// returnMemory gives the system back what solves and pages have used, each time that the process
// falls quiet. Left to itself, Go takes many minutes over it. It returns when ctx ends.
func returnMemory(ctx context.Context) {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	var atLastLook, atLastReturn uint64
	for looks := time.Tick(quietFor); ; {
		select {
		case <-ctx.Done():
			return
		case <-looks:
		}
		metrics.Read(sample)
		allocated := sample[0].Value.Uint64()
		if allocated-atLastLook < quietBytes && allocated-atLastReturn > worthBytes {
			debug.FreeOSMemory()
			debug.FreeOSMemory() // a sync.Pool lets go at the second collection
			atLastReturn = allocated
		}
		atLastLook = allocated
	}
}
