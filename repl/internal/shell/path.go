package shell

import (
	"os"
	"runtime"
	"strings"

	"penta/syntax/source/files"
)

var (
	escapeArgument   = strings.NewReplacer(" ", `\ `, "'", `\'`, `"`, `\"`)
	unescapeArgument = strings.NewReplacer(`\ `, " ", `\'`, "'", `\"`, `"`)
)

// pathOf reads a command's argument as one path. Spaces need no quotes, but may have them or a backslash.
func pathOf(argument string) string {
	if _, err := os.Lstat(files.Find(argument)); err == nil {
		return argument
	}
	if isQuoted(argument) {
		argument = argument[1 : len(argument)-1]
	} else if runtime.GOOS != "windows" { // where a backslash parts folders
		argument = unescapeArgument.Replace(argument)
	}
	return ExpandHome(argument)
}

func isQuoted(argument string) bool {
	if len(argument) < 2 {
		return false
	}
	quote := argument[0]
	return (quote == '"' || quote == '\'') && argument[len(argument)-1] == quote
}

// ExpandHome replaces a leading ~ with the home folder.
func ExpandHome(path string) string {
	rest, ok := strings.CutPrefix(path, "~")
	if !ok || rest != "" && !os.IsPathSeparator(rest[0]) {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return home + rest
}
