package console

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/kballard/go-shellquote"

	"penta/repl/internal/shell"
	"penta/syntax/diag"
)

// Edit runs the user's text editor on a file.
func (c *Console) Edit(path string) error {
	setting := editorSetting()
	if err := c.runEditor(setting, path); err != nil {
		failure := &diag.Diagnostic{Message: diag.M("editor-failed", setting, err.Error())}
		return failure.Helped(diag.M("set-editor"))
	}
	return nil
}

// runEditor uses no shell, so that nothing in the file's name can be taken for a command.
func (c *Console) runEditor(setting, path string) error {
	words, err := splitEditor(setting)
	if err != nil {
		return err
	}
	if absolute, err := filepath.Abs(path); err == nil { // so that it cannot look like an option
		path = absolute
	}
	cmd := exec.Command(shell.ExpandHome(words[0]), append(words[1:], path)...)
	cmd.Stdout = c.config.Stdout
	cmd.Stderr = c.config.Stderr
	if c.screen != nil {
		return c.screen.Run(cmd)
	}
	// Piped input is not the editor's to take: it holds the entries that follow.
	if terminal, ok := c.config.Stdin.(*os.File); ok && c.config.Interactive {
		cmd.Stdin = terminal
	}
	return cmd.Run()
}

func editorSetting() string {
	for _, name := range []string{"VISUAL", "EDITOR"} {
		setting := strings.TrimSpace(os.Getenv(name))
		if setting != "" {
			return setting
		}
	}
	if runtime.GOOS == "windows" {
		return "notepad"
	}
	return "vi"
}

// splitEditor cuts an editor's command into words as a shell does. It gives at least one.
func splitEditor(setting string) ([]string, error) {
	if _, err := exec.LookPath(setting); err == nil { // a path with spaces, and no arguments
		return []string{setting}, nil
	}
	if runtime.GOOS == "windows" { // where a backslash parts folders
		setting = strings.ReplaceAll(setting, `\`, `\\`)
	}
	words, err := shellquote.Split(setting)
	if err == nil && len(words) == 0 {
		err = exec.ErrNotFound
	}
	return words, err
}
