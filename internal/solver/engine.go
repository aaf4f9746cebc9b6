package solver

import "github.com/hedgeroute/hedgeroute/internal/solver/internal/mip"

// CacheEngineIn names a folder where the exact engine may keep its compiled code between processes.
// Nothing is read or written until a solve needs the engine, and a folder that cannot be used only costs time.
func CacheEngineIn(folder string) { mip.CacheIn(folder) }
