package highs

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tetratelabs/wazero/api"
)

const (
	pageSize = 1 << 16
	noSystem = 52 // WASI's ENOSYS
)

// An instance finds its way to the imports in the context of its calls, under this key.
type instanceKey struct{}

// supplyImports stands in for the operating system. HiGHS gets a clock and memory, and no files.
func (p program) supplyImports(ctx context.Context) error {
	host := p.runtime.NewHostModuleBuilder("a")
	for _, f := range p.module.ImportedFunctions() {
		_, short, _ := f.Import()
		answer := system(imports[short])
		call := func(ctx context.Context, m api.Module, stack []uint64) {
			answer(ctx.Value(instanceKey{}).(*Instance), m.Memory(), stack)
		}
		host.NewFunctionBuilder().WithGoModuleFunction(api.GoModuleFunc(call), f.ParamTypes(), f.ResultTypes()).Export(short)
	}
	_, err := host.Instantiate(ctx)
	return err
}

// system returns the import of a name. Its arguments come on the stack, and its result goes there.
// wazero turns a panic into the error of the call that is under way.
func system(name string) func(in *Instance, memory api.Memory, stack []uint64) {
	switch name {
	case "emscripten_get_now", "emscripten_date_now":
		return func(in *Instance, _ api.Memory, stack []uint64) {
			stack[0] = api.EncodeF64(float64(in.now()) / float64(time.Millisecond))
		}
	case "clock_time_get":
		return func(in *Instance, memory api.Memory, stack []uint64) {
			memory.WriteUint64Le(uint32(stack[2]), uint64(in.now()))
			stack[0] = 0
		}
	case "emscripten_resize_heap":
		return func(in *Instance, memory api.Memory, stack []uint64) {
			in.grow(memory, int64(uint32(stack[0])))
			stack[0] = 1
		}
	case "environ_sizes_get":
		return func(_ *Instance, memory api.Memory, stack []uint64) {
			memory.WriteUint32Le(uint32(stack[0]), 0)
			memory.WriteUint32Le(uint32(stack[1]), 0)
			stack[0] = 0
		}
	case "environ_get":
		return func(_ *Instance, _ api.Memory, stack []uint64) { stack[0] = 0 }
	case "_tzset_js":
		return func(*Instance, api.Memory, []uint64) {}
	case "fd_write", "fd_read", "fd_seek", "fd_close":
		return func(_ *Instance, _ api.Memory, stack []uint64) { stack[0] = noSystem }
	case "__cxa_throw": // this build catches nothing
		return func(*Instance, api.Memory, []uint64) { panic(errors.New("a C++ exception")) }
	}
	return func(*Instance, api.Memory, []uint64) { panic(fmt.Errorf("a call of %s", name)) }
}

// grow enlarges the memory to size bytes at least, and by half if it may, since growing copies it.
func (in *Instance) grow(memory api.Memory, size int64) {
	if size > in.memoryLimit {
		panic(ErrMemory)
	}
	has := int64(memory.Size())
	size = min(max(size, has+has/2), in.memoryLimit)
	if _, ok := memory.Grow(uint32((size - has + pageSize - 1) / pageSize)); !ok {
		panic(ErrMemory)
	}
}
