// A missing config file, through os.ErrNotExist and os.PathError.
package main

import (
	"errors"
	"fmt"
	"os"
	"syscall"
)

func readConfig(path string) (string, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("reading config %s: %w", path, err)
	}
	return string(data), nil
}

func main() {
	_, err := readConfig("missing.json")
	fmt.Println("not exist:", errors.Is(err, os.ErrNotExist))
	fmt.Println("permission:", errors.Is(err, os.ErrPermission))
	fmt.Println("ENOENT:", errors.Is(err, syscall.ENOENT))

	var pathErr *os.PathError
	if errors.As(err, &pathErr) {
		fmt.Printf("op=%s path=%q err=%v\n", pathErr.Op, pathErr.Path, pathErr.Err)
		fmt.Println("using defaults:", pathErr)
	}
}
