// A sentinel, wrapped and found again.
package main

import (
	"errors"
	"fmt"
)

var ErrNotFound = errors.New("not found")

func main() {
	err := fmt.Errorf("findUser(%d) in %q: %w", 99, "eu", ErrNotFound)
	fmt.Println(err, errors.Is(err, ErrNotFound))
}
