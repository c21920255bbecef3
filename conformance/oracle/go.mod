module oracle

go 1.27

require github.com/pkg/errors v0.9.1
