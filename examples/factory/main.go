// The error factory around flag parsing.
package main

import (
	"errors"
	"fmt"
	"strings"
)

var ErrSyntax = errors.New("invalid syntax")

var ef = NewFactory("main")

func parseBool(text string) (bool, error) {
	if text != "true" && text != "false" {
		return false, fmt.Errorf("parsing %q: %w", text, ErrSyntax)
	}
	return text == "true", nil
}

func parseFlag(arg string) (bool, error) {
	if arg == "" {
		return false, ef.Empty("argument")
	}
	if !strings.HasPrefix(arg, "--dry-run=") {
		return false, ef.Errorf("unknown flag %q", arg)
	}
	dryRun, err := parseBool(arg[len("--dry-run="):])
	return dryRun, ef.Wrap(err).FailedTo("parse --dry-run flag")
}

func main() {
	for _, arg := range []string{"--dry-run=true", "--dry-run=maybe", "--force", ""} {
		dryRun, err := parseFlag(arg)
		fmt.Println(dryRun, err, errors.Is(err, ErrSyntax))
	}
}
