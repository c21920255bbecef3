// Custom errors: one found with As, one with Unwrap, one with Is, and several in a Join.
package main

import (
	"database/sql"
	"errors"
	"fmt"
)

type ValidationError struct {
	Field  string
	Reason string
}

func (e *ValidationError) Error() string {
	return fmt.Sprintf("%s: %s", e.Field, e.Reason)
}

type QueryError struct {
	Query string
	Err   error
}

func (e *QueryError) Error() string {
	return fmt.Sprintf("query %q: %v", e.Query, e.Err)
}

func (e *QueryError) Unwrap() error {
	return e.Err
}

type StatusError struct {
	Code int
}

func (e *StatusError) Error() string {
	return fmt.Sprintf("status %d", e.Code)
}

func (e *StatusError) Is(target error) bool {
	t, ok := target.(*StatusError)
	return ok && t.Code == e.Code
}

func validate(name string, age int) error {
	var errs []error
	if name == "" {
		errs = append(errs, &ValidationError{"name", "is required"})
	}
	if age < 0 {
		errs = append(errs, &ValidationError{"age", fmt.Sprintf("%d is negative", age)})
	}
	return errors.Join(errs...)
}

func main() {
	fmt.Println(validate("ada", 36))

	err := validate("", -1)
	if err != nil {
		err = fmt.Errorf("sign up: %w", err)
	}
	fmt.Println(err)
	var invalid *ValidationError
	if errors.As(err, &invalid) {
		fmt.Println("first field:", invalid.Field)
	}

	err = fmt.Errorf("report: %w", &QueryError{"SELECT 1", sql.ErrNoRows})
	fmt.Println(err, errors.Is(err, sql.ErrNoRows))
	query, ok := errors.AsType[*QueryError](err)
	if ok {
		fmt.Println("query:", query.Query)
	}

	err = fmt.Errorf("fetch: %w", &StatusError{503})
	fmt.Println(err, errors.Is(err, &StatusError{503}), errors.Is(err, &StatusError{404}))
}
