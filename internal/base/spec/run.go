package spec

import (
	"context"
	"fmt"

	"github.com/limbfft/limbfft/internal/base/work"
)

// Check reports an error if a field is out of range.
func (o Options) Check() error {
	switch {
	case o.Threads < 0:
		return fmt.Errorf("%w: Threads is %d", ErrArgument, o.Threads)
	case o.MaxMemory < 0:
		return fmt.Errorf("%w: MaxMemory is %d", ErrArgument, o.MaxMemory)
	case o.Algorithm < Auto || o.Algorithm > NTT:
		return fmt.Errorf("%w: Algorithm(%d) is unknown", ErrAlgorithm, o.Algorithm)
	}
	return nil
}

// Run returns the result of body, unless the options are out of range, the
// error of the arguments is not nil, or the job fails.
func Run[R any](ctx context.Context, o Options, progress func(float64), invalid error, body func(work.Job, Options) R) (result R, err error) {
	if err = o.Check(); err == nil {
		err = invalid
	}
	if err == nil {
		err = work.Run(ctx, progress, func(j work.Job) {
			o.Watched = j.Watched()
			result = body(j, o)
		})
	}
	return result, err
}
