package highs

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/tetratelabs/wazero/api"
)

// ErrMemory says that a model outgrew its memory.
var ErrMemory = errors.New("the exact solver ran out of memory")

// An Instance is one HiGHS with a memory of its own. After a failure its calls do nothing, and Err says why.
type Instance struct {
	calls       context.Context
	module      api.Module
	functions   map[string]api.Function
	handle      uint64
	memoryLimit int64
	err         error

	until     context.Context // of the solve that is under way
	clock     time.Duration
	stopped   bool
	abandoned chan struct{}
}

// Out marks an argument, a slice of numbers, that the function fills.
type Out struct{ Slice any }

// New makes an instance that may use so many bytes. If the context ends before HiGHS is compiled, it returns that error.
func New(ctx context.Context, memoryLimit int64) (*Instance, error) {
	select {
	case <-Prepare():
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if shared.err != nil {
		return nil, shared.err
	}
	in := &Instance{functions: map[string]api.Function{}, memoryLimit: memoryLimit, abandoned: make(chan struct{})}
	in.calls = context.WithValue(context.Background(), instanceKey{}, in)
	var err error
	if in.module, err = shared.instantiate(in.calls); err != nil {
		return nil, fmt.Errorf("starting the exact solver: %w", err)
	}
	in.call("__wasm_call_ctors")
	in.handle = in.call("Highs_create")
	in.Set("output_flag", false)
	in.Set("threads", 1)
	return in, nil
}

// Close frees the memory.
func (in *Instance) Close() { _ = in.module.Close(in.calls) }

// Err returns the first failure.
func (in *Instance) Err() error { return in.err }

// Do calls a function that returns a status, as Int does, and fails if that is an error.
func (in *Instance) Do(name string, args ...any) {
	if in.Int(name, args...) < 0 && in.err == nil {
		in.err = fmt.Errorf("the exact solver refused %s", name)
	}
}

// Int calls the C function Highs_name on this instance. An argument is an int, a float64, a string,
// a slice of int32, int64 or float64, an Out, or nil.
func (in *Instance) Int(name string, args ...any) int {
	words := []uint64{in.handle}
	var blocks []uint64
	for _, arg := range args {
		switch arg := arg.(type) {
		case nil:
			words = append(words, 0)
		case int:
			words = append(words, api.EncodeI32(int32(arg)))
		case float64:
			words = append(words, api.EncodeF64(arg))
		default:
			block := in.store(arg)
			words, blocks = append(words, block), append(blocks, block)
		}
	}
	result := in.call("Highs_"+name, words...)
	for i, arg := range args {
		if out, ok := arg.(Out); ok && in.err == nil {
			_, in.err = binary.Decode(in.bytes(words[i+1], binary.Size(out.Slice)), binary.LittleEndian, out.Slice)
		}
	}
	for _, block := range blocks {
		in.call("free", block)
	}
	return int(api.DecodeI32(result))
}

// Set gives an option a value: a bool, an int, a float64 or a string.
func (in *Instance) Set(option string, value any) {
	switch value := value.(type) {
	case bool:
		flag := 0
		if value {
			flag = 1
		}
		in.Do("setBoolOptionValue", option, flag)
	case int:
		in.Do("setIntOptionValue", option, value)
	case float64:
		in.Do("setDoubleOptionValue", option, value)
	default:
		in.Do("setStringOptionValue", option, value)
	}
}

// HasInfo reports whether the last solve got far enough to leave its figures.
func (in *Instance) HasInfo() bool {
	return in.Int("getIntInfoValue", "simplex_iteration_count", Out{make([]int32, 1)}) == 0
}

// Info returns a figure of the last solve.
func Info[T int32 | int64 | float64](in *Instance, name string) T {
	function, value := "getDoubleInfoValue", make([]T, 1)
	switch any(value[0]).(type) {
	case int32:
		function = "getIntInfoValue"
	case int64:
		function = "getInt64InfoValue"
	}
	in.Do(function, name, Out{value})
	return value[0]
}

// store copies data into a new block of the instance's memory.
func (in *Instance) store(data any) (address uint64) {
	switch d := data.(type) {
	case string:
		data = append([]byte(d), 0)
	case Out:
		data = d.Slice
	}
	size := binary.Size(data)
	address = in.call("malloc", uint64(size))
	if address == 0 && in.err == nil {
		in.err = ErrMemory
	}
	if in.err == nil {
		_, in.err = binary.Encode(in.bytes(address, size), binary.LittleEndian, data)
	}
	return address
}

func (in *Instance) bytes(address uint64, size int) []byte {
	view, _ := in.module.Memory().Read(uint32(address), uint32(size))
	return view
}

func (in *Instance) call(name string, words ...uint64) uint64 {
	if in.err != nil {
		return 0
	}
	if in.functions[name] == nil {
		in.functions[name] = in.module.ExportedFunction(exports[name])
	}
	results, err := in.functions[name].Call(in.calls, words...)
	switch {
	case errors.Is(err, ErrMemory):
		in.err = fmt.Errorf("%w: the model needs more than %d MB", ErrMemory, in.memoryLimit>>20)
	case err != nil:
		cause, _, _ := strings.Cut(err.Error(), "\n") // the rest is a trace of nameless functions
		in.err = fmt.Errorf("the exact solver failed in %s: %s", name, cause)
	case len(results) > 0:
		return results[0]
	}
	return 0
}
