package interp

import (
	"bytes"
	"fmt"
	"os"
	"strings"
	"testing"
)

func writeSource(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// writeChain fills a new working folder with files that have no extension. Each imports the one before, if asked to.
func writeChain(t testing.TB, length int, imports bool) (files []File) {
	t.Chdir(t.TempDir())
	for i := range length {
		text := fmt.Sprintf("var v%d = %[1]d\n", i)
		if imports && i > 0 {
			text = fmt.Sprintf("import \"f%d\"\n", i-1) + text
		}
		files = append(files, File{Path: fmt.Sprint("f", i)})
		writeSource(t, files[i].Path, text)
	}
	return files
}

func mustSucceed(t testing.TB, result *Result) {
	t.Helper()
	if err := result.Err(); err != nil {
		t.Fatal(err)
	}
}

// If each link doubled the work of detection, this would never end.
func TestLanguagesAreDetectedAlongAChainOfImports(t *testing.T) {
	files := writeChain(t, 100, true)
	p := newProbe(t)
	mustSucceed(t, p.Load(t.Context(), files[99]))
	if got := p.run("print(v0, v99)"); got != "0 99\n" {
		t.Errorf("got %q", got)
	}
}

func TestSavedReloadsInARowDropWhatTheOneBeforeDeclared(t *testing.T) {
	files := writeChain(t, 2, false)
	p := newProbe(t)
	mustSucceed(t, p.Load(t.Context(), files...))
	for _, text := range []string{"var passing = 1", "var last = 2"} {
		writeSource(t, files[0].Path, text)
		mustSucceed(t, p.Reload(t.Context()))
	}
	var saved bytes.Buffer
	if _, err := p.Save(&saved); err != nil {
		t.Fatal(err)
	}

	restored := newProbe(t)
	mustSucceed(t, restored.Load(t.Context(), File{Path: "saved", Text: new(saved.String())}))
	for _, session := range []probe{p, restored} {
		var names []string
		for _, n := range session.Names() {
			names = append(names, n.Name)
		}
		if got := strings.Join(names, " "); got != "last v1" {
			t.Errorf("the names are %q", got)
		}
	}
}

// BenchmarkManyFiles shows that the time to load and reload a file is the same among few and among many.
func BenchmarkManyFiles(b *testing.B) {
	for _, count := range []int{100, 1000} {
		for _, imports := range []bool{false, true} {
			b.Run(fmt.Sprintf("imports=%v/%d", imports, count), func(b *testing.B) {
				files := writeChain(b, count, imports)
				if imports {
					files = files[count-1:]
				}
				for b.Loop() {
					s := NewSession(Options{})
					mustSucceed(b, s.Load(b.Context(), files...))
					mustSucceed(b, s.Reload(b.Context()))
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/file")
			})
		}
	}
}
