// Replaces a file through a temporary one. The deferred calls fail after a success, which is ignored.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

func writeAtomic(tmp, path, text string) (n int, err error) {
	f, err := os.OpenFile(tmp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return
	}
	defer os.Remove(tmp)
	defer f.Close()
	written, err := f.WriteString(text)
	if err != nil {
		return
	}
	if err = f.Close(); err != nil {
		return
	}
	if err = os.Rename(tmp, path); err == nil {
		n = written
	}
	return
}

func main() {
	dir, err := os.MkdirTemp("", "atomic-")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	for _, names := range [][2]string{{"tmp", "a"}, {"no/tmp", "b"}, {"tmp", "no/c"}} {
		n, err := writeAtomic(filepath.Join(dir, names[0]), filepath.Join(dir, names[1]), "text")
		left, _ := os.ReadDir(dir)
		fmt.Println(names, n, err == nil, errors.Is(err, fs.ErrNotExist), len(left))
	}
}
