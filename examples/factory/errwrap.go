package main

import "fmt"

// Factory is as much of errorf/errwrap as main uses. Go's standard library has no counterpart.
type Factory struct {
	prefix  string
	wrapped bool
	err     error
}

func NewFactory(prefix string) Factory { return Factory{prefix: prefix} }

func (f Factory) Wrap(err error) Factory { return Factory{f.prefix, true, err} }

func (f Factory) FailedTo(action string) error { return f.Errorf("failed to %s", action) }

func (f Factory) Empty(what string) error { return f.Errorf("empty %s", what) }

func (f Factory) Errorf(format string, args ...any) error {
	text := f.prefix + ": " + fmt.Sprintf(format, args...)
	if !f.wrapped {
		return fmt.Errorf("%s", text)
	}
	if f.err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", text, f.err)
}
