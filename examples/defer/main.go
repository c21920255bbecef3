// A deferred wrap of a named result, and a Must function with recover.
package main

import (
	"errors"
	"fmt"
	"io"
)

func save(name string) (err error) {
	defer func() {
		if err != nil {
			err = fmt.Errorf("save %s: %w", name, err)
		}
	}()
	defer fmt.Println("closing", name)
	if name == "full.txt" {
		return io.ErrShortWrite
	}
	return nil
}

func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func divide(a, b int) (int, error) {
	if b == 0 {
		return 0, errors.New("division by zero")
	}
	return a / b, nil
}

func average(sum, count int) (n int, err error) {
	defer func() {
		r := recover()
		if r != nil {
			n, err = -1, fmt.Errorf("recovered: %v", r)
		}
	}()
	return Must(divide(sum, count)), nil
}

func main() {
	fmt.Println(save("ok.txt"))
	err := save("full.txt")
	fmt.Println(err, errors.Is(err, io.ErrShortWrite))

	fmt.Println(average(12, 4))
	fmt.Println(average(12, 0))
}
