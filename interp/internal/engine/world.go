package engine

import (
	"bufio"
	"context"
	"io"
	"math/rand/v2"
	"time"

	"penta/interp/internal/lib"
	"penta/interp/internal/value"
	"penta/syntax/diag"
)

// Config is what an engine is handed: its limits, and its ways to the world.
type Config struct {
	// In outlives the engine, so that a reset loses no input that was read ahead.
	In             *bufio.Reader
	Stdout, Stderr ContextWriter
	Args           []string
	Encoding       string
	Seed           *uint64

	MaxDepth  int
	MaxMemory int64
	Timeout   time.Duration
	UndoSteps int
	// Script promises that no entries will follow the files.
	Script bool

	// NoWarnings leaves out the warnings about files and entries.
	NoWarnings bool
	// Warned, if set, gets warnings before the code that follows them runs. They are then left out of the Report.
	Warned func(Report)
}

// A ContextWriter is a write that stops waiting when a context ends.
type ContextWriter func(ctx context.Context, p []byte) (int, error)

// An output writes within the context of the transaction that is at work.
type output struct {
	engine *Engine
	write  ContextWriter
}

func (o output) Write(p []byte) (int, error) {
	ctx := o.engine.Context()
	if ctx.Err() == nil {
		return o.write(ctx, p)
	}
	// What was printed before an interrupt should still appear, unless that means a wait.
	const grace = 20 * time.Millisecond
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	return o.write(ctx, p)
}

const outputBuffer = 1 << 16

func (e *Engine) connectWorld() {
	world := &e.Machine.World
	world.In = e.config.In
	world.Out = bufio.NewWriterSize(output{e, e.config.Stdout}, outputBuffer)
	world.Err = output{e, e.config.Stderr}
	world.Argv = e.config.Args
	world.Encoding = e.config.Encoding
	world.Started = time.Now()
	world.Warn = func(message diag.Message) { e.atWork.warnAtCall(message) }

	seed := rand.Uint64()
	if e.config.Seed != nil {
		seed = *e.config.Seed
	}
	world.Random.Seed(seed, 0)
}

// flush passes on the programs' output. If that fails, the rest is dropped, and the next write is tried afresh.
func (e *Engine) flush() *value.Fault {
	world := &e.Machine.World
	err := world.Out.Flush()
	if err == nil {
		return nil
	}
	world.Out.Reset(output{e, e.config.Stdout})
	return lib.WriteFault(e.Context(), err)
}

// Mute discards the programs' output until the returned function is called.
func (e *Engine) Mute() (restore func()) {
	world := &e.Machine.World
	stdout := world.Out
	stderr := world.Err
	world.Out = bufio.NewWriter(io.Discard)
	world.Err = io.Discard
	return func() {
		world.Out = stdout
		world.Err = stderr
	}
}
