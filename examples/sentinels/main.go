// A sentinel through three layers of %w, beside %v hiding it and == missing it.
package main

import (
	"errors"
	"fmt"
)

var ErrNotFound = errors.New("not found")

func selectRow(id int) (string, error) {
	if id != 1 {
		return "", fmt.Errorf("select row %d: %w", id, ErrNotFound)
	}
	return "ada", nil
}

func loadUser(id int) (string, error) {
	name, err := selectRow(id)
	if err != nil {
		return "", fmt.Errorf("load user: %w", err)
	}
	return name, nil
}

func greet(id int) error {
	name, err := loadUser(id)
	if err != nil {
		return fmt.Errorf("greet: %w", err)
	}
	fmt.Printf("hello, %s\n", name)
	return nil
}

func main() {
	fmt.Println(greet(1))

	err := greet(2)
	for layer := err; layer != nil; layer = errors.Unwrap(layer) {
		fmt.Printf("%-20T %v\n", layer, layer)
	}
	fmt.Println("Is:", errors.Is(err, ErrNotFound))
	fmt.Println("==:", err == ErrNotFound)

	hidden := fmt.Errorf("request: %v", err)
	fmt.Println(hidden)
	fmt.Println("Is:", errors.Is(hidden, ErrNotFound))
}
