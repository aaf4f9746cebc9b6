// Package highs runs the WebAssembly build of the HiGHS solver, and calls its C functions by name.
package highs

import (
	"context"
	_ "embed"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

//go:embed highs.wasm
var wasm []byte

// A program is HiGHS in machine code.
type program struct {
	runtime wazero.Runtime
	module  wazero.CompiledModule
}

// shared is the process's one program: compiling takes seconds, and an instance a few milliseconds.
var shared = struct {
	folder atomic.Value // a string
	begin  sync.Once
	ready  chan struct{}
	program
	err error
}{ready: make(chan struct{})}

// CacheIn names the folder that keeps the compiled code between processes. It counts only before Prepare.
func CacheIn(folder string) { shared.folder.Store(folder) }

// Prepare starts compiling, unless that has been done, and returns at once. The channel closes at the end.
func Prepare() <-chan struct{} {
	shared.begin.Do(func() {
		go func() {
			defer close(shared.ready)
			folder, _ := shared.folder.Load().(string)
			shared.program, shared.err = load(folder, withPauses(wasm))
		}()
	})
	return shared.ready
}

// load compiles code, with the help of the cache in folder if that can be used.
func load(folder string, code []byte) (program, error) {
	// Closing on a context's end is left off: it slows every loop. See Instance.Run.
	config := wazero.NewRuntimeConfig()
	if folder != "" {
		dropDamaged(folder)
		if cache, err := wazero.NewCompilationCacheWithDir(folder); err == nil {
			if p, err := compile(config.WithCompilationCache(cache), code); err == nil {
				seal(folder)
				return p, nil
			}
		}
	}
	return compile(config, code)
}

func compile(config wazero.RuntimeConfig, code []byte) (program, error) {
	ctx := experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0))
	p := program{runtime: wazero.NewRuntimeWithConfig(ctx, config)}
	var err error
	if p.module, err = p.runtime.CompileModule(ctx, code); err == nil {
		err = p.supplyImports(ctx)
	}
	if err != nil {
		_ = p.runtime.Close(ctx)
		return program{}, fmt.Errorf("compiling the exact solver: %w", err)
	}
	return p, nil
}

// instantiate makes a copy of the program with its own memory. Having no name, it can stand beside others.
func (p program) instantiate(ctx context.Context) (api.Module, error) {
	return p.runtime.InstantiateModule(ctx, p.module, wazero.NewModuleConfig().WithName(""))
}
