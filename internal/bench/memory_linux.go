package bench

import (
	"fmt"
	"os"
	"strings"
)

// peakMemory avoids getrusage, whose figure on Linux starts from the parent's.
func peakMemory() int64 {
	status, _ := os.ReadFile("/proc/self/status")
	_, peak, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes int64
	if _, err := fmt.Sscan(peak, &kilobytes); err != nil {
		return 0
	}
	return kilobytes << 10
}
