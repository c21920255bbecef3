// Named results that deferred functions assign, with and without a panic.
package main

import (
	"errors"
	"fmt"
	"io"
)

func copyLines(lines []string, closeFile func() error) (n int, err error) {
	defer func() {
		if r := recover(); r != nil {
			err = errors.Join(err, fmt.Errorf("recovered: %v", r))
		}
	}()
	defer func() {
		err = errors.Join(err, closeFile())
	}()
	for _, line := range lines {
		if line == "" {
			err = io.ErrUnexpectedEOF
			return
		}
		if line == "?" {
			panic("bad line")
		}
		n++
	}
	return
}

func main() {
	closes := func() error { return nil }
	fails := func() error { return errors.New("close failed") }
	for _, closeFile := range []func() error{closes, fails} {
		for _, last := range []string{"b", "", "?"} {
			n, err := copyLines([]string{"a", last}, closeFile)
			fmt.Printf("%d %q\n", n, fmt.Sprint(err))
		}
	}
}
