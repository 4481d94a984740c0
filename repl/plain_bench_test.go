package repl_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"penta/repl"
	"penta/syntax"
)

// longEntries are programs of one entry, whose middle is repeated.
var longEntries = []struct {
	name               string
	language           syntax.Language
	head, middle, tail string
}{
	{"sum", syntax.Penta, "var n =\n", "1 +\n", "1\n"},
	{"indented-sum", syntax.Penta, "var n = 1\n", "  + 1\n", ""},
	{"comment", syntax.Penta, "/*\n", "words, and (more\n", "*/\n"},
	{"comments", syntax.Penta, "var n = /*\n", "*/ /* words\n", "*/ 1\n"},
	{"list", syntax.Penta, "var xs = [\n", "1,\n", "]\n"},
	{"map", syntax.Penta, "var m = {\n", "\"k\": [1, 2],\n", "}\n"},
	{"else-if", syntax.Penta, "int n\nif (n == 1) n = 1\n", "else if (n == 2) n = 2\n", ""},
	{"calls", syntax.Penta, "var s = \"a\"\n", "  .upper()\n", ""},
	{"conditionals", syntax.Penta, "var n =\n", "false ? 1 :\n", "2\n"},
	{"function", syntax.Penta, "void f(int n) { while (n < 0) { if (n < 0) {\n", "n = n + 1\n", "} } }\n"},
	{"function", syntax.Tkom, "void f :: mut int n {\n", "n + 1 => n;\n", "}\n"},
	{"elif", syntax.Tkom, "if (false) {\n", "} elif (false) {\n", "}\n"},
	{"function", syntax.Stud, "void f(var int n) {\n", "n = n + 1;\n", "}\n"},
	{"string", syntax.Tpj, "string s = '\n", "a \"line\"\n", "';\n"},
	{"string", syntax.Aspecto, "str s = \"\n", "a \\\"line\\\"\n", "\";\n"},
	{"function", syntax.Polang, "praca f(numer n) daje nic robi od\n", "n to n plus 1.\n", "do\n"},
	{"sum", syntax.Polang, "numer n to\n", "1 plus\n", "1.\n"},
}

// BenchmarkLongEntries pipes each entry at one and ten times the size, and reports its time over that of a file.
func BenchmarkLongEntries(b *testing.B) {
	for _, e := range longEntries {
		for _, lines := range []int{4_000, 40_000} {
			b.Run(fmt.Sprintf("%v/%s/%d", e.language, e.name, lines), func(b *testing.B) {
				text := e.head + strings.Repeat(e.middle, lines) + e.tail
				path := filepath.Join(b.TempDir(), "long."+e.language.String())
				if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
					b.Fatal(err)
				}
				var asFile time.Duration
				for b.Loop() {
					runQuietly(b, e.language, text)
					b.StopTimer()
					start := time.Now()
					runQuietly(b, e.language, "", path)
					asFile += time.Since(start)
					b.StartTimer()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(asFile), "piped/file")
			})
		}
	}
}

func runQuietly(b *testing.B, language syntax.Language, input string, files ...string) {
	var diagnostics strings.Builder
	config := repl.Config{Files: files}
	config.Language = language
	config.Stdin = strings.NewReader(input)
	config.Stderr = &diagnostics
	if repl.Run(config) != 0 {
		b.Fatal(diagnostics.String())
	}
}
