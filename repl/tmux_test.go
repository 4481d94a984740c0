//go:build linux || darwin

package repl_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// A pane is a shell in a tmux of its own. Unlike the emulator, tmux wraps its rows
// again when it is resized, has a scrollback, and measures clusters rune by rune.
type pane struct {
	t      *testing.T
	socket string
}

func startPane(t *testing.T, columns int) pane {
	t.Parallel()
	if _, err := exec.LookPath("tmux"); err != nil {
		t.Skip("tmux is not installed")
	}
	folder, err := os.MkdirTemp("", "tmux") // the path of a socket must be short
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(folder) })
	p := pane{t, filepath.Join(folder, "socket")}
	p.tmux("new-session", "-d", "-x", fmt.Sprint(columns), "-y", "20", pentaIn(t, folder).Path, "--no-history")
	t.Cleanup(func() { p.tmux("kill-server") })
	p.waitFor("penta>")
	p.tmux("send-keys", "C-l")
	return p
}

func (p pane) tmux(args ...string) string {
	p.t.Helper()
	cmd := exec.Command("tmux", append([]string{"-u", "-f", os.DevNull, "-S", p.socket}, args...)...)
	cmd.Env = append(os.Environ(), "LC_ALL=C.UTF-8")
	output, err := cmd.CombinedOutput()
	if err != nil {
		p.t.Fatalf("tmux %s: %v\n%s", args[0], err, output)
	}
	return string(output)
}

// waitFor waits until the rows that capture-pane gives hold one prompt, and end with a text. It overlooks white space.
func (p pane) waitFor(text string, captureFlags ...string) {
	p.t.Helper()
	squeezed := func(s string) string { return strings.Join(strings.Fields(s), "") }
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(5 * time.Millisecond) {
		rows := p.tmux(append([]string{"capture-pane", "-p"}, captureFlags...)...)
		if strings.HasSuffix(squeezed(rows), squeezed(text)) && strings.Count(rows, "penta>") == 1 {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("waited in vain for one copy of %q\nThe pane shows:\n%s", text, rows)
		}
	}
}

func TestTmuxShowsOneCopyOfAnEntry(t *testing.T) {
	for name, piece := range map[string]string{
		"digits": "1234567890", "wide": "漢字x漢字", "Bengali": "বাংলা", "kana": "ｶﾞｶﾞｶﾞ", "emoji": "👍🏽❤️",
	} {
		t.Run(name, func(t *testing.T) {
			p := startPane(t, 30)
			const withScrollback = "-S-"
			entry := "penta>"
			for range 7 {
				p.tmux("send-keys", "-l", piece)
				entry += piece
				p.waitFor(entry, withScrollback)
			}
			p.tmux("resize-window", "-x", "17")
			p.waitFor(entry) // its first rows are out of sight until the shell has drawn it again
			p.tmux("resize-window", "-x", "30")
			p.waitFor("Ctrl-D to leave."+entry, withScrollback)
		})
	}
}
