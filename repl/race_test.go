//go:build race && (linux || darwin)

package repl_test

func init() { buildFlags = []string{"-race"} }
