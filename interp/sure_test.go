package interp

import (
	"fmt"
	"strings"
	"testing"

	"penta/syntax"
	"penta/syntax/diag"
)

func TestAMistakeWithTwoReadingsHasNoSureFix(t *testing.T) {
	for name, text := range map[string]string{
		"the end of an unindented block":     "void f(int n) {\nfor (i in 0..n) {\nprint(i)\nprint(0)\n}\nf(3)\n",
		"the end of a block begun on a line": "void f() { if (true) { print(1)\n  print(2) }\nf()\n",
		"a bracket, or an argument too":      "print(max(1, 2, 3)\n",
	} {
		checkUnsure(t, name, checkAs(syntax.Penta, text))
	}
	continued := "void main() {\n  int y = 1\n      2;\n}\n"
	checkUnsure(t, "a terminator, or an operator", checkAs(syntax.Tpj, continued))
}

func checkUnsure(t *testing.T, name string, diagnostics diag.List) {
	if !diagnostics.Failed() {
		t.Errorf("%s: no error", name)
	}
	for _, d := range diagnostics {
		if len(d.Fixes) > 0 && d.Fixes[0].Confidence == diag.Sure {
			t.Errorf("%s: %q is sure", name, d.Fixes[0].Message)
		}
	}
}

func TestAMistakeIsMendedAsItWasMeant(t *testing.T) {
	for text, want := range map[string]string{
		"void f() {\n    print(1)\n}}\n":    "void f() {\n    print(1)\n}\n",
		"int n = 10 000 000\n":              "int n = 10000000\n",
		"print('it's')\n":                   "print(\"it's\")\n",
		"if (true) {\n}\n    print(1)\n}\n": "if (true) {\n    print(1)\n}\n",
		"int n = 1,000\n":                   "int n = 1000\n",
		"int n = 2,500,000\n":               "int n = 2500000\n",
		"float x = 3,142\n":                 "float x = 3.142\n",
	} {
		diagnostics := checkAs(syntax.Penta, text)
		if len(diagnostics) != 1 || len(diagnostics[0].Fixes) == 0 {
			t.Errorf("%q: got %v, want one error with a fix", text, diagnostics)
		} else if got := diag.Apply(text, diagnostics[0].Fixes[0].Edits); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestAMistakeOnAHugeLineEndsRecovery(t *testing.T) {
	for _, token := range []string{"{", "}", "(", "“a” "} {
		if diagnostics := checkAs(syntax.Penta, strings.Repeat(token, 1<<18)); len(diagnostics) != 1 {
			t.Errorf("a line of %q: got %d diagnostics, want 1", token, len(diagnostics))
		}
	}
}

func TestAMistakeBesideOthersGetsItsOwnFix(t *testing.T) {
	for _, test := range []struct {
		name       string
		language   syntax.Language
		text, want string
	}{
		{"a header alone", syntax.Penta, "for i in range(3):\n", "for (i in 0..3) {"},
		{"a header alone, in words", syntax.Stud, "for i in range(3):\n", "use 'while'"},
		{"a header alone, with its fault at the end", syntax.Aspecto, "for i in range(3):\n", "use 'while'"},
		{"a character that is no token", syntax.Tkom, "if (1 =< 3) { 1 -> stdout; }\n", "write '<='"},
		{
			"a name that only a faulty statement reads", syntax.Penta,
			"void f() {\n\tx := 5\n\tfor i := 0; i < x; i++ {\n\t\tprint(i)\n\t}\n}\n", "var x = 5",
		},
	} {
		diagnostics := checkAs(test.language, test.text)
		for _, d := range diagnostics {
			if d.Stage == diag.Checking {
				t.Errorf("%s: %q follows from another error", test.name, d)
			}
		}
		if help := fmt.Sprint(diagnostics[0].Help); !strings.Contains(help, test.want) {
			t.Errorf("%s: the help is %s, want %q in it", test.name, help, test.want)
		}
	}
}
