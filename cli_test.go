package main

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestCommandLine(t *testing.T) {
	commands := map[string]func(*testscript.TestScript, bool, []string){"status": exitsWith, "recode": recode}
	testscript.Run(t, testscript.Params{Dir: "testdata/cli", Cmds: commands})
}

// exitsWith is the command `status N PROGRAM ARG…`.
func exitsWith(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := err.(*exec.ExitError); ok {
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// recode is the command `recode ENCODING LINE-END FROM TO`, which saves a file as another editor would.
func recode(ts *testscript.TestScript, _ bool, args []string) {
	chosen := map[string]encoding.Encoding{
		"windows-1250": charmap.Windows1250,
		"windows-1251": charmap.Windows1251,
		"windows-1252": charmap.Windows1252,
		"iso-8859-2":   charmap.ISO8859_2,
		"utf-8-bom":    unicode.UTF8BOM,
		"utf-16le-bom": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"utf-16be":     unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	}[args[0]]
	lineEnd := map[string]string{"lf": "\n", "crlf": "\r\n", "cr": "\r"}[args[1]]
	saved, err := chosen.NewEncoder().String(strings.ReplaceAll(ts.ReadFile(args[2]), "\n", lineEnd))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[3]), []byte(saved), 0o600))
}
